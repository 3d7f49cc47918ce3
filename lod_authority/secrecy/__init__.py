"""Where a secret name is kept from the public.

Start with `public_part.py`: a description goes in, and comes out without its secret forms and
whatever would give them away. Everything public is made from that. `stored_secrets.py` keeps a
record's secrets through later rows, and `kept_secrets.py` finds them in other records. `guard.py`
rejects a record that would disclose one, and `past.py` hides what was published before. Stored
records that a new secret affects must be formed again, which `ingest/new_secrets.py` does.
"""
