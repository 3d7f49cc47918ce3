"""Whether two names are of one bearer. It asks no service and changes no record.

A `Bearer` and candidates go in, and come out ranked, with the clues. Start with `ranking.py`.
`pools.py` finds the candidates, by `terms.py`, `searches.py` and `promise.py`. `data/` has the
weights and words.
"""
