"""A copy of the graph on an outside SPARQL server: keeping it, and answering from it.

Start with `mirror.py`, which sends a store's triples and changes there. In `forwarding.py` a query
goes in and that server's answer comes out; `vetting.py` decides what may be sent.
"""
