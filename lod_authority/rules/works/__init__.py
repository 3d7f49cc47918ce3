"""The rules for uniform titles. A description and a profile go in, and a heading comes out.

Start with `headings.py`. `bible.py` has the books of the Bible, `acts.py` constitutions and laws.
"""
