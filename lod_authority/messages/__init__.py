"""Explanations, notes, findings and evidence in the reader's language.

They are made, stored and compared as English strings. Where one is shown, `translation.py`
recognises it in the catalogues, which gives its parameters back, and says it in the other language.
So forming a heading costs nothing more, and the records of any earlier store are translated too.
"""
