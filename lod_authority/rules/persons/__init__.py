"""The rules for the names of persons."""
