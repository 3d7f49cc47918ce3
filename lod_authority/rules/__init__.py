"""The rule core: from a description to its headings, with the reasons. No I/O but its own data."""
