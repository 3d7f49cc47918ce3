"""The frozen, typed values that all other packages pass to each other.

Start with `description.py`, the facts that go into the rules, and `entity.py`, what is stored and
published. `parse.py` checks a description's JSON.
"""
