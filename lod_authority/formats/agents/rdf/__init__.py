"""RDF. `syntaxes.py` and `rdfxml.py` give triples, `nodes.py` holds them on disk by subject,
`records.py` finds the records among the subjects, and `statements.py` reads each.
"""
