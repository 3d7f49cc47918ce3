"""All that leaves the store: documents, the feed, snapshots, dumps, exports and copies.

Start with `publication.py`, in which every change ends and is committed. `documents.py` has the
triples of a record, and `exports.py` a whole store in any format.
"""
