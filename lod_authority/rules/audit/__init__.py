"""The checks of `lod-authority check`. A heading and a profile go in, and its faults come out.

Start with `headings.py`, which lists the checks of one heading. `references.py` has those that
look across the records of a file.
"""
