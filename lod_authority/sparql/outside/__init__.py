"""A copy of the graph on an outside SPARQL server: keeping it, and answering from it."""
