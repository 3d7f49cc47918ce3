"""Readers: from files to descriptions and MARC records, and from MARC 21 to entities."""
