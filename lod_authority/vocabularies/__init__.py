"""The shared IRIs of what records state in words: genders, countries, languages and towns.

An entity goes in, and each fact that means something certain comes out with its `Term`. Start
with `facts.py`. All of it is pure, and works from bundled data.
"""

from lod_authority.vocabularies.facts import Meaning, meanings, own_place
from lod_authority.vocabularies.terms import Term, country_term, town_term

__all__ = ["Meaning", "Term", "country_term", "meanings", "own_place", "town_term"]
