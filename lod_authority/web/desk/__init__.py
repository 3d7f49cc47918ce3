"""The cataloguer's desk: the review server, and pages for all else that the commands do.

Start with `app.py`. The routes are thin, and what they do is in `curation`.
"""
