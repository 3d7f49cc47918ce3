"""The counts that VoID gives of a graph."""

import re
from collections import Counter

from lod_authority.model.identifiers import REGISTRIES
from lod_authority.rdf.resources import expand


def census(lines: str) -> Counter[str]:
    """Of our own N-Triples: `triples`, each class by its IRI, and the links to each registry."""
    # Up to the line's end, which a literal that looks the same cannot reach.
    typed = re.escape(f"> <{expand('rdf:type')}> <")
    counts = Counter(re.findall(rf'{typed}([^>"]*)> \.\n', lines))
    same = re.findall(re.escape(f"> <{expand('owl:sameAs')}> <") + r'([^>"]*/)[^/>"]*> \.\n', lines)
    counts.update({name: same.count(registry.iri) for name, registry in REGISTRIES.items()})
    counts["triples"] = lines.count("\n")
    return counts
