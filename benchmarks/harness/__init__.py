"""The jobs of `make bench`, and the table that is made from their figures."""
