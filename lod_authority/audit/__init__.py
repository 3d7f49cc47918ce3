"""Judging the headings that a library has already. Files go in and a report comes out.

`findings.py` is `lod-authority check`, and `code_changes.py` is `lod-authority compare`.
The checks themselves are rules, in `rules/audit/`.
"""
