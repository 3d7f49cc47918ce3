"""What the columns of a table mean, as people head and fill them.

Headers and cells go in, and a description comes out with its warnings and guesses. Start with
`headers.py` and `row.py`; `sampling.py` corrects the first by the cells.
The words are in `data/`.
"""
