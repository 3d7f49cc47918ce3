"""What the jobs share and is none's own: workers, reports, settings, reading and safe writing.

The modules stand alone. `workers.py` runs batches on other cores or a cluster, and `reports.py`
has what the commands tell.
"""
