"""Towns and villages from GeoNames. A name or an id goes in, and the places that fit come out.

Start with `places.py`; `archive.py` reads the bundled file. README.md has coverage and credit.
"""

from lod_authority.gazetteer.places import (
    Name,
    Town,
    certain_town,
    is_area,
    names_from,
    names_of,
    town_by_id,
    towns_called,
)

__all__ = [
    "Name",
    "Town",
    "certain_town",
    "is_area",
    "names_from",
    "names_of",
    "town_by_id",
    "towns_called",
]
