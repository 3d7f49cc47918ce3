"""What is known of the bearer of a name, from any source, as far as it helps to match them."""

from typing import Literal

from msgspec import Struct

# A body may be a meeting or a jurisdiction. Sources agree on no finer kinds than these.
Group = Literal["person", "family", "body", "place", "work"]


class Bearer(Struct, frozen=True, omit_defaults=True):
    id: str
    # The established forms first, inverted where the source's are.
    names: tuple[str, ...] = ()
    group: Group | None = None
    birth: str | None = None  # EDTF; of a body its start, of a meeting its date
    death: str | None = None
    titles: tuple[str, ...] = ()  # of works
    # (registry, value): one of `REGISTRIES`, or VIAF's code for a library, such as NKC.
    identifiers: tuple[tuple[str, str], ...] = ()
    label: str = ""  # the heading, for people to read
    undifferentiated: bool = False  # the source says that it may stand for several bearers
    citations: tuple[str, ...] = ()  # notes on sources, in which a title may stand
    alive: str | None = None  # EDTF of years of activity, or one year of which no more is said
    deprecated: tuple[tuple[str, str], ...] = ()  # identifiers that the source marks as wrong
