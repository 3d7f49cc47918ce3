"""Every place where a secret name is kept from the public.

Start with `public_part.py`: a description goes in, and comes out without its secret forms and
whatever would give them away. Everything public is made from that. `stored_secrets.py` holds a
new row to the secrets that the store has, and `past.py` hides what was published before.
"""
