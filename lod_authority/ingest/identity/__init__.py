"""Which stored record an input record is, and so which URI it has.

A draft and the store go in. A `Target` comes out, or the reason why the draft is skipped or
rejected. Start with `by_id.py`, which hands a row with no id to `by_name.py`. Both go by the
tests in `sameness.py`. docs/store.md states the rules.
"""
