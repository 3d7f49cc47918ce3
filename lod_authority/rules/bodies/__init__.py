"""The rules for bodies, jurisdictions and meetings.

A description and a profile go in, and a heading comes out with its variants and its reasons.
Start with `headings.py`, which runs the steps in their order.
"""
