"""Finding and asking, with no change to anything.

`search.py` finds a store's records by words, `queries.py` answers SPARQL, and `file_matches.py`
finds the names of one file in another.
"""
