"""The store: one SQLite database in a folder, and the folders derived from it.

Records go in through `writer.py` and come out through `reader.py`. Start with `schema/`.
"""
