"""Towns and villages from GeoNames, by name and by id. README.md has coverage and credit."""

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
