"""The rule core. A description and a profile go in; headings and their reasons come out.

Start with `core.py`, and then `headings.py` in `persons/`, `bodies/` or `works/`. `audit/` checks
existing headings. `data/` has the profiles and all knowledge of languages.
"""
