"""A MARC record, whole and in its own order."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from msgspec import Struct


class Field(Struct, frozen=True, array_like=True, gc=False):
    """A data field; or a control field, which has `data` and no subfields."""

    tag: str
    indicators: str = ""
    subfields: tuple[tuple[str, str], ...] = ()
    data: str | None = None

    @property
    def text(self) -> str:
        """The subfields, which carry their own punctuation, as one string."""
        if len(self.subfields) == 1:
            return self.subfields[0][1]
        return " ".join([value for _, value in self.subfields])

    @property
    def coded(self) -> str:
        """As manuals print it: `110 1# $aČesko.$bParlament`."""
        subfields = "".join([f"${code}{value}" for code, value in self.subfields])
        return f"{self.tag} {self.indicators.replace(' ', '#')} {subfields}"

    def values(self, codes: str) -> list[str]:
        """The subfields with any of these codes that are not blank."""
        return [text for code, value in self.subfields if code in codes and (text := value.strip())]

    def first(self, codes: str) -> str | None:
        for code, value in self.subfields:
            if code in codes and (text := value.strip()):
                return text
        return None


class MarcRecord(Struct, frozen=True, omit_defaults=True, dict=True):
    leader: str
    fields: tuple[Field, ...]
    unimarc: "MarcRecord | None" = None  # the record as it came, if this one is its conversion

    @cached_property
    def _by_tag(self) -> dict[str, list[Field]]:
        """And by the first digit of the tag."""
        index: dict[str, list[Field]] = defaultdict(list)
        for field in self.fields:
            index[tag := field.tag].append(field)
            if len(tag) > 1:
                index[tag[0]].append(field)
        return index

    def tagged(self, start: str) -> Iterator[Field]:
        """The fields with this tag, or with this first digit: `4` gives every 4XX."""
        return iter(self._by_tag.get(start, ()))

    def values(self, tag: str, codes: str) -> list[str]:
        """Those of `Field.values` in every field with this tag."""
        found = []
        for field in self._by_tag.get(tag, ()):
            found += field.values(codes)
        return found

    def control(self, tag: str) -> str:
        fields = self._by_tag.get(tag)
        return (fields[0].data or "") if fields else ""
