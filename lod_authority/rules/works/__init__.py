"""The rules for uniform titles."""
