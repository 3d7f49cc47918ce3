"""Between bytes and MARC records of any dialect: ISO 2709, XML, JSON and text.

Start with `detection.py`, which picks the reader. `output.py` writes.
"""
