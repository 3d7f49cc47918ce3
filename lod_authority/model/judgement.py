"""A judgement on whether an outside record is of the same bearer as one of ours."""

from typing import Literal

from msgspec import Struct

Verdict = Literal["accepted", "rejected", "unsure"]


class Judgement(Struct, frozen=True):
    record: str
    registry: str
    value: str
    verdict: Verdict
    judge: str | None = None  # a person's name; None for the matcher
    score: int | None = None
    time: str = ""  # UTC
    label: str = ""  # the outside record's heading
    evidence: tuple[str, ...] = ()
    claim: bool = False  # the evidence was enough, and something else holds the link back
    basis: str | None = None  # the shared identifier that it rests on, such as "viaf 123"
    hold: str | None = None  # what has changed since it was made


class Accepted(Struct, frozen=True):
    """What is public of an accepted link. The evidence may quote a name that is secret here."""

    registry: str
    value: str
    time: str
    score: int | None  # None if a person decided
    via: str | None = None  # the Wikidata item that the link rests on

    @property
    def how(self) -> str:
        if self.score is None:
            return "Accepted by a cataloguer."
        way = f" by way of the Wikidata item {self.via}" if self.via else ""
        return f"Accepted by the matcher{way}, with a score of {self.score} out of 100."
