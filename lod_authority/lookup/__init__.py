"""Finding and asking, with no change to anything. A question goes in, and its answers come out.

Start with `search.py`, which finds a store's records by words and by the facets of `facets.py`.
`queries.py` answers SPARQL, and `file_matches.py` finds the names of one file in another.
"""
