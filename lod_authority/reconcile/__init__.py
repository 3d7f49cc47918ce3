"""Matching names, and asking VIAF and ISNI."""
