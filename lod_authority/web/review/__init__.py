"""The cataloguer's own server, on loopback: the public pages, and the queues beside them.

A decision goes in, and `curation` stores it. Start with `app.py`; `guard.py` keeps others out.
"""
