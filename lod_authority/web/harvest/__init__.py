"""For harvesters: the change feed, OAI-PMH, dumps, and descriptions of the dataset."""
