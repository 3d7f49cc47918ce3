"""Made-up authority records. Each follows from its number alone, whatever the size of the file."""
