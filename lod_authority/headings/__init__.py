"""From a description or a MARC record to its headings and entities, with no store.

`results.py` answers `lod-authority heading`. `drafts.py` gives a build the draft of one input
record, by way of `entities.py`, which asks the rule core once for each profile.
"""
