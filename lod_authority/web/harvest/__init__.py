"""The routes for harvesters. A request goes in, and a part of the store comes out in bulk.

Start with `changes.py`, the feed. `dumps.py` serves the dumps, `oai.py` OAI-PMH, `dataset.py` VoID
and DCAT, and `lists.py` BEACON and the sitemaps.
"""
