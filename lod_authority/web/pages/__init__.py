"""The public pages. A record or a request goes in, and HTML in the reader's language comes out.

Start with `record.py` or `home.py`. The templates are in `web/templates/`.
"""
