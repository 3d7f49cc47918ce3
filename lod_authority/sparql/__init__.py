"""Answering SPARQL within limits. A query goes in, and its result comes out as bytes.

Start with `pool.py`, whose worker processes read a snapshot and can be killed. `outside/` pushes
the graph to another server and asks it there.
"""
