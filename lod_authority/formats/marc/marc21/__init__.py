"""Between MARC 21 authority records and entities.

Start with `authority.py`, which reads what is public in a record. `records.py` writes an entity's
record.
"""
