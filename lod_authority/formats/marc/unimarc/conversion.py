"""From a UNIMARC or COMARC authority to MARC 21, which is all that the rest of the product reads.

The conversion has what can be published or audited. The record itself goes along with it.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from lod_authority.formats.marc.marc21.names import heading_text
from lod_authority.formats.marc.unimarc import coded
from lod_authority.formats.marc.unimarc.names import (
    access_point,
    has_untyped_author,
    kind_named,
    unimarc_tables,
)
from lod_authority.model.identifiers import DEFAULT_SOURCE
from lod_authority.model.marc import Field, MarcRecord

_COMARC_AGENCY = "COBISS"  # which gives the numbers; 801 says only where a record was copied from
_GROUPS = ("body", "family")
_AUTHOR = ("070", "230")  # relator codes: author, composer


def is_unimarc(record: MarcRecord) -> bool:
    """MARC 21 has leader/06 `x` and `y` for holdings, and UNIMARC has `z` for explanations."""
    kind = record.leader[6:7]
    if kind == "z" and record.leader[20:24] == "4500" and not comarc_label(record):
        return False
    if comarc_label(record) or kind in ("x", "y"):
        return not any(record.tagged("852"))
    return kind == "z" and any(field.tag != "260" for field in _headings(record))


def in_marc21(record: MarcRecord) -> MarcRecord:
    label = comarc_label(record)
    status, kind = record.leader[5:6], record.leader[6:7]
    if label:
        status, kind = (label.first("a") or "n").replace("r", "s"), label.first("b") or "x"
    number = _number(record)
    fields = [Field("001", data=number)] if number else []
    if kind not in ("x", "y", "z"):  # COMARC/B
        return MarcRecord("00000nam a2200000   4500", tuple(fields), record)

    _, language, script = coded.cataloguing(record)
    agency = _COMARC_AGENCY if label else _agency(record)
    origin = (("a", agency), ("b", language), *(("e", rule) for rule in record.values("152", "a")))
    fields += [
        *(Field(tag, data=data) for tag, data in (("003", agency), ("005", record.control("005")))),
        Field("008", data=_fixed_data(record, kind)),
        Field("040", "  ", tuple((code, value) for code, value in origin if value)),
        *coded.identifiers(record),
        *coded.attributes(record),
        *_notes(record),
    ]
    # Any other number in 035 $z was cancelled in another file.
    own = f"({agency or DEFAULT_SOURCE})"
    cancelled = (cited for cited in record.values("035", "z") if cited.startswith(own))
    fields += (Field("035", "  ", (("z", cited),)) for cited in cancelled)
    if label and (successors := re.findall("[0-9]+", label.first("x") or "")):
        fields.append(Field("682", "  ", tuple(("0", each) for each in successors)))
    if headings := sorted(_headings(record), key=lambda field: _script(field, script) != script):
        between = " : " if language in unimarc_tables()["colon_languages"] else " ; "
        fields += _access_points(record, headings, between, own)
        fields += coded.dates(record, headings[0], kind_named(headings[0]))
    filled = sorted((f for f in fields if f.data or f.subfields), key=lambda field: field.tag)
    leader = f"00000{status if status in ('c', 'd', 's') else 'n'}z  a2200000n  4500"
    return MarcRecord(leader, tuple(filled), record)


def guesses(record: MarcRecord) -> tuple[str, ...]:
    """What the conversion of this UNIMARC record had to guess."""
    headings = _headings(record)
    doubts = []
    if headings and all(map(has_untyped_author, headings)):
        doubts.append("The record does not say whether the title's author is a person or a body.")
    if sum(not field.first("678") for field in headings) > 1:
        doubts.append("It has several 2XX with no script or language; the first is the heading.")
    for field in (*record.tagged("190"), *record.tagged("191")):
        if "0" in field.indicators:
            doubts.append(
                f"{field.tag} has an indicator 0, which may say that “{field.first('a')}” is "
                "uncertain or BC; the year was taken as it stands."
            )
    return tuple(doubts)


def comarc_label(record: MarcRecord) -> Field | None:
    """COMARC has in subfields of 001 what UNIMARC has in its leader."""
    for field in record.fields[:3]:
        if field.tag == "001" and field.subfields:
            return field
    return None


def _number(record: MarcRecord) -> str | None:
    """COMARC has the record's number in its system field, 000."""
    own = (field.data for field in record.tagged("001"))
    system = (field.data or field.first("x") or field.first("a") for field in record.tagged("000"))
    cited = (re.fullmatch(r"\(CO(?:NOR|BISS)[^)]*\)(.+)", v) for v in record.values("035", "a"))
    numbers = (*own, *(n for n in system if n and n.strip().isdigit()), *(m[1] for m in cited if m))
    return next(filter(None, numbers), None)


def _agency(record: MarcRecord) -> str:
    """The one that issues the file is the one whose numbers these are."""
    if (named := record.control("003").strip()) and "/" not in named:
        return named
    by_role = sorted(record.tagged("801"), key=lambda f: -"03".find(f.indicators[1:] or " "))
    return next(filter(None, (field.first("b") for field in by_role)), "")


def _fixed_data(record: MarcRecord, kind: str) -> str:
    entered = "".join(record.values("100", "a"))[2:8]
    personal = "b" if coded.is_undifferentiated(record) else "|"
    level = "c" if coded.cataloguing(record)[0] == "c" else "a"
    return (
        f"{entered if len(entered) == 6 and entered.isdigit() else '||||||'}|| "
        f"{'a' if kind == 'x' else 'b'}||||||||{'':10}|| |{personal}{level}{'':4}||"
    )


def _headings(record: MarcRecord) -> list[Field]:
    return [field for field in record.tagged("2") if kind_named(field)]


def _script(field: Field, otherwise: str) -> str:
    """$7 has two letters, or else eight of which the fifth and sixth are the name's script."""
    code = field.first("7") or otherwise
    return code[4:6] if len(code) > 5 else code[:2]


def _access_points(
    record: MarcRecord, headings: list[Field], between: str, cited_as: str
) -> Iterator[Field]:
    own, *parallel = headings
    heading = access_point(own, "1", between)
    yield heading
    if own.tag == "223":
        yield Field("368", "  ", (("c", "Fictitious character"),))
    known = {heading_text(heading)}
    for field in filter(kind_named, record.tagged("4")):
        variant = access_point(field, "4", between)
        known.add(heading_text(variant))
        wording = field.first("0") or unimarc_tables()["variants"].get((field.first("5") or "")[:1])
        yield _with(variant, before=[("w", "r"), ("i", wording)] if wording else [])
    linked = list(filter(kind_named, record.tagged("7")))
    # A form in another script or language is a variant. With $2, it is another file's heading.
    for field in (*parallel, *(each for each in linked if not each.first("2"))):
        variant = access_point(field, "4", between)
        if (text := heading_text(variant)) not in known:
            known.add(text)
            yield variant
    for field in linked:
        other, source = access_point(field, "7", between), field.first("2")
        other = Field(other.tag, other.indicators[0] + ("7" if source else "4"), other.subfields)
        yield _with(other, after=[("2", source)] if source else [])
    for field in filter(kind_named, record.tagged("5")):
        number = [
            ("0", n if n[0] == "(" or "://" in n else cited_as + n) for n in field.values("3")[:1]
        ]
        yield _with(access_point(field, "5", between), _relation(field, own), number)


def _relation(field: Field, heading: Field) -> list[tuple[str, str]]:
    control, tables = (field.first("5") or "").ljust(5), unimarc_tables()
    # A code between agents says more than the first position does.
    said = tables["agent_relations"].get(control[3]) or tables["relations"].get(control[0])
    kinds = kind_named(heading), kind_named(field)
    # Agencies read "is member of" and "has member" in opposite directions. The kinds do not lie.
    if control[3] in "kl" and "person" in kinds and set(kinds) & set(_GROUPS):
        said = "iMember of:" if kinds[0] == "person" else "iMember:"
    is_author = control[4] == "a" or field.first("4") in _AUTHOR
    if is_author and kinds[0] in ("title", "name-title") and kinds[1] in ("person", *_GROUPS):
        said = "iCreator:"
    subfields = [("i", wording) for wording in field.values("0")[:1]]
    if said and said[0] == "w":
        return [("w", said[1:]), *subfields]
    subfields += [("i", said[1:])] if said else []
    return [("w", "r"), *subfields] if subfields else []


def _with(
    field: Field,
    before: list[tuple[str, str]] | None = None,
    after: list[tuple[str, str]] | None = None,
) -> Field:
    return Field(field.tag, field.indicators, (*(before or ()), *field.subfields, *(after or ())))


def _notes(record: MarcRecord) -> Iterator[Field]:
    for field in record.fields:
        if place := unimarc_tables()["notes"].get(field.tag):
            tag, *pairs = place.split()
            codes = dict(pairs)
            subfields = [(codes[c], v) for c, v in field.subfields if c in codes]
            if field.tag == "810" and field.first("b") == unimarc_tables()["own_work"]:
                yield Field("672", " 0", tuple(subfields[:1]))
                continue
            # 670 cites one source, and 810 any number.
            starts = [at for at, (c, _) in enumerate(subfields) if tag == "670" and c == "a"][1:]
            for start, end in pairwise([0, *starts, len(subfields)]):
                yield Field(tag, "4 " if tag == "856" else "  ", tuple(subfields[start:end]))
