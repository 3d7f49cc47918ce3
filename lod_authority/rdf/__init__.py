"""Entities as RDF, and RDF held against the shapes.

An entity goes in, and triples come out as text in any syntax. Start with `graph.py`, the one
mapping, which `values.py` and `outside_links.py` tie to other publishers' IRIs. `views/` says the
same in one vocabulary each, `writers.py` has the syntaxes, and `shacl.py` validates.
"""
