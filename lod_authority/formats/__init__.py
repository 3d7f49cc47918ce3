"""The files that libraries have. A path goes in, and descriptions or MARC records come out.

Start with `files.py`, which tells the format from the content, and `item.py`, which is what every
reader yields. `tables/` and `marc/` have the readers and writers of each family, and `agents/`
reads TEI, EAC-CPF and RDF.
"""
