"""The store: one SQLite database in a folder."""
