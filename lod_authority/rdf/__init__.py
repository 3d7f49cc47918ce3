"""Entities as RDF, and RDF held against the shapes.

An entity goes in, and triples come out as text in any syntax. Start with `graph.py`, the one
mapping. `writers.py` has the syntaxes, and `shacl.py` and `screening.py` validate.
"""
