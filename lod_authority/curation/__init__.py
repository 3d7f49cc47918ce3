"""What people decide about a store: headings, namesakes, links, merges and withdrawals.

Start with `queues.py`, for what waits, and `decisions.py`, which turns an answer into a change
of the store. `link_review.py` does the same through a table, and `endings.py` ends identifiers.
`mending.py` splits identities, and `undoing.py` takes any of this, or a build, back.
`editing.py` adds and edits records, whose descriptions `forms.py` turns into the fields of a form.
"""
