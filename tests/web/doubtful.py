"""A store with something in each queue."""

from lod_authority import import_review
from tests.support import uri

JERAJ = {"id": "jeraj", "name": "Vida Jerajeva", "country": "SI", "gender": "female"}
TWINS = [
    {"id": "k1", "name": "Ana Kos", "country": "SI", "note": "Iz Kranja."},
    {"id": "k2", "name": "Ana Kos", "country": "SI", "note": "Iz Kopra."},
]
POET = {"id": "poet", "name": "Srečko Kosovel", "country": "SI", "birth": 1904}
ROWS = [JERAJ, *TWINS, POET]


def fill(library):
    library.build(ROWS)
    table = f"decision,record,candidate\nunsure,{uri('poet')},http://viaf.org/viaf/77\n"
    assert import_review(library.store, library.file(table), by="tester").unsure == 1
    return library
