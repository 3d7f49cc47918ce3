"""Between UNIMARC or COMARC authority records and those of MARC 21.

`conversion.py` reads and `records.py` writes.
"""
