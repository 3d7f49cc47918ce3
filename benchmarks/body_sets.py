"""Labelled sets of bodies and meetings, made from the variants in real authority files.

One variant of each record is taken out of it and asked for. Whatever a cataloguer made a variant
counts, so many are acronyms, translations and former names that no comparison of words can find.
"""

import json
import zlib
from collections import Counter
from pathlib import Path

from lod_authority.lookup.file_matches import read_bearers
from lod_authority.model.text import folded_words

# The files of each set, under data/. Nothing is fitted to the second, and its misses are not read.
BODY_SETS = {
    "bodies": ("marc21/cz-nkc-week*.xml", "marc21/lc-naf-5000.mrc"),
    "bodies-unseen": ("exports/rism-institutions-1500.xml", "unimarc/idref-abes-859.xml"),
}


def write_set(name: str, data: Path, folder: Path) -> None:
    files = [file for pattern in BODY_SETS[name] for file in sorted(data.glob(pattern))]
    read = {each.id: each for each in read_bearers(files, None, None, [])}
    bodies = [each for each in read.values() if each.group == "body"]
    bearers = Counter(key for each in bodies for key in set(map(_key, each.names)))
    queries, candidates = [], []
    for body in bodies:
        # A form that two records have is no label for either.
        own = [n for n in body.names[1:] if bearers[_key(n)] == 1 and _key(n) != _key(body.label)]
        asked = min(own, key=_chance, default=None)
        absent = asked and _chance(body.id) % 4 == 0
        if asked:
            expected = None if absent else body.id
            queries.append({"name": asked, "kind": "corporate", "expected": expected})
        if not absent:
            names = [each for each in body.names if not asked or _key(each) != _key(asked)]
            facts = {"kind": "corporate", "birth": body.birth, "death": body.death}
            candidates.append({"id": body.id, "names": names, **facts})
    for file, rows in (("queries", queries), ("candidates", candidates)):
        lines = (json.dumps(row, ensure_ascii=False) + "\n" for row in rows)
        (folder / f"{file}.jsonl").write_text("".join(lines), "utf-8")


def _key(name: str) -> tuple[str, ...]:
    return tuple(folded_words(name))


def _chance(text: str) -> int:
    return zlib.crc32(text.encode())
