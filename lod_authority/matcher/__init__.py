"""Whether two names are of one bearer. It asks no service and changes no record.

A `Bearer` and candidates go in, and come out ranked, with the clues. Start with `ranking.py`.
`pools.py` and `terms.py` find the candidates, and `data/` has the weights and words.
"""
