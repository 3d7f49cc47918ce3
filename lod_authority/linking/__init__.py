"""Linking a store's records to outside files such as Wikidata, VIAF and ISNI.

A store and a source go in, and judgements on links are stored. Start with `runs.py`, which is
`lod-authority reconcile`. `sources/` asks, `inquiries.py` weighs, and `verdicts.py` decides.
"""
