"""Tables: CSV, TSV and workbooks, with a description in each row.

Start with `table.py`. `rows.py` gives it rows of text, and `columns/` what the cells mean.
`spreadsheet.py` and `write_back.py` write tables.
"""
