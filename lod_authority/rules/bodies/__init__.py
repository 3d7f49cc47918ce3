"""The rules for bodies, jurisdictions and meetings."""
