"""What the columns of a table mean, as people head and fill them."""
