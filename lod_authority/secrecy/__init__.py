"""Every place where a secret name is kept from the public.

Start with `public_part.py`: a description goes in, and comes out without its secret forms and
whatever would give them away. Everything public is made from that. `stored_secrets.py` keeps a
record's secrets through later rows, `kept_secrets.py` holds them against all other records, and
`past.py` hides what was published before.
"""
