"""MARC authority records, in and out.

`syntax/` turns bytes into records and back. `unimarc/` converts to and from MARC 21, which is all
that the rest of the product reads, and `marc21/` converts that to and from entities.
"""
