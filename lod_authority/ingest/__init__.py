"""One build: files go in, and a changed store and a report come out.

Start with `stages.py`, which has the whole build from top to bottom. `identity/` decides which
record a row is, `updates.py` lays it over what is stored, `records.py` writes it, and `tally.py`,
`losses.py` and `build_report.py` account for it. `unchanged.py` spares a known record all that.
"""
