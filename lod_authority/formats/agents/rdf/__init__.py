"""Reading names from RDF. A file goes in, and an `Agent` comes out for each record in it.

Start with `records.py`, which finds the records among the subjects. `syntaxes.py` and `rdfxml.py`
give the triples, `nodes.py` holds them on disk by subject, and `statements.py` reads each record.
"""
