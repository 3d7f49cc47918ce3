"""The formats in which archives, editions and linked-data services keep names.

Start with `agent.py`: every reader fills an `Agent`, and `items.py` makes a MARC record or a
description of it. `xml/` reads TEI and EAC-CPF, `rdf/` reads RDF, and `data/` has their terms.
"""
