"""TEI and EAC-CPF. Start with `cutting.py`, which gives the readers one record at a time."""
