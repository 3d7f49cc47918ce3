"""Between MARC 21 authority records and entities.

`authority.py` reads what is public in a record, and `records.py` writes an entity's record.
"""
