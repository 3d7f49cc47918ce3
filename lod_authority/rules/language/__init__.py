"""Knowledge of languages that is no rule of any code: endings, numbers, scripts, countries.

A word and its language go in, and another form of the word, or a fact about it, comes out. The
modules stand alone, so start with the one that is named for what you need.
"""
