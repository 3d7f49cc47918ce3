"""The counts that VoID gives of a graph."""

import re
from collections import Counter

from lod_authority.model.identifiers import REGISTRIES
from lod_authority.rdf.authority_files import FILES
from lod_authority.rdf.resources import expand

# For each file whose things ours are the same as, what its IRIs begin with.
LINK_SPACES = {
    **{name: each.iri for name, each in REGISTRIES.items() if name not in FILES},
    **{n: t.partition("{")[0] for n, each in FILES.items() if (t := each.thing or each.agent)},
    "geonames": "https://sws.geonames.org/",
}
_LINKED = {space: name for name, space in LINK_SPACES.items()}


def census(lines: str) -> Counter[str]:
    """Of our own N-Triples: `triples`, each class by its IRI, and the links to each file."""
    # Up to the line's end, which a literal that looks the same cannot reach.
    typed = re.escape(f"> <{expand('rdf:type')}> <")
    counts = Counter(re.findall(rf'{typed}([^>"]*)> \.\n', lines))
    same = re.escape(f"> <{expand('owl:sameAs')}> <")
    found = Counter(re.findall(rf'{same}({"|".join(map(re.escape, _LINKED))})[^>"]*> \.\n', lines))
    counts.update({_LINKED[space]: count for space, count in found.items()})
    counts["triples"] = lines.count("\n")
    return counts
