"""The counts that VoID gives of a graph, and that harvesters ask SPARQL for."""

import re
from collections import Counter
from collections.abc import Mapping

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
_PREDICATES = re.compile(r"\n[^ ]++ ([^ ]++)").findall


def census(lines: str) -> Counter[str]:
    """Of our own N-Triples: `triples`, each class by its IRI, the links to each file, and each
    property by its IRI in angle brackets."""
    # Up to the line's end, which a literal that looks the same cannot reach.
    typed = re.escape(f"> <{expand('rdf:type')}> <")
    counts = Counter(re.findall(rf'{typed}([^>"]*)> \.\n', lines))
    same = re.escape(f"> <{expand('owl:sameAs')}> <")
    found = Counter(re.findall(rf'{same}({"|".join(map(re.escape, _LINKED))})[^>"]*> \.\n', lines))
    counts.update({_LINKED[space]: count for space, count in found.items()})
    counts["triples"] = lines.count("\n")
    counts.update(_PREDICATES(f"\n{lines}"))
    return counts


def classes_in(counts: Mapping[str, int]) -> dict[str, int]:
    return {name: count for name, count in counts.items() if ":" in name and name[0] != "<"}


def properties_in(counts: Mapping[str, int]) -> dict[str, int]:
    """Empty for a graph that an earlier release has counted, which left them out."""
    found = {name[1:-1]: count for name, count in counts.items() if name[0] == "<"}
    return found if sum(found.values()) == counts.get("triples") else {}
