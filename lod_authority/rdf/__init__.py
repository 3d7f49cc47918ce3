"""The one mapping from entities to triples, its serializers, and SHACL."""
