"""Reading names from TEI and EAC-CPF. A file goes in, and an `Agent` comes out for each record.

Start with `cutting.py`, which gives one record at a time to the readers in `tei.py` and `eac.py`.
"""
