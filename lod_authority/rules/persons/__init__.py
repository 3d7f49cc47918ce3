"""The rules for the names of persons.

A description and a profile go in, and each identity's heading comes out with its variants and its
reasons. Start with `headings.py`, which runs the stages in their order.
"""
