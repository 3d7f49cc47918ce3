"""A MARC record, whole and in its own order."""

from collections.abc import Iterator

from msgspec import Struct


class Field(Struct, frozen=True, array_like=True):
    """A data field; or a control field, which has `data` and no subfields."""

    tag: str
    indicators: str = ""
    subfields: tuple[tuple[str, str], ...] = ()
    data: str | None = None

    @property
    def text(self) -> str:
        """The subfields, which carry their own punctuation, as one string."""
        return " ".join(value for _, value in self.subfields)

    @property
    def coded(self) -> str:
        """As manuals print it: `110 1# $aČesko.$bParlament`."""
        subfields = "".join(f"${code}{value}" for code, value in self.subfields)
        return f"{self.tag} {self.indicators.replace(' ', '#')} {subfields}"

    def values(self, codes: str) -> list[str]:
        """The subfields with any of these codes that are not blank."""
        return [text for code, value in self.subfields if code in codes and (text := value.strip())]

    def first(self, codes: str) -> str | None:
        return next(iter(self.values(codes)), None)


class MarcRecord(Struct, frozen=True):
    leader: str
    fields: tuple[Field, ...]

    def tagged(self, start: str) -> Iterator[Field]:
        """The fields whose tag begins so: `4` gives every 4XX."""
        return (field for field in self.fields if field.tag.startswith(start))

    def values(self, tag: str, codes: str) -> list[str]:
        return [value for field in self.tagged(tag) for value in field.values(codes)]

    def control(self, tag: str) -> str:
        return next((field.data or "" for field in self.tagged(tag)), "")
