"""Between UNIMARC or COMARC authority records and those of MARC 21.

Start with `conversion.py`, which turns a UNIMARC record into MARC 21. `records.py` writes UNIMARC.
"""
