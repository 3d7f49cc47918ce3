"""The punctuation of a heading, for records that leave it to the display, as the GND's do."""

from lod_authority.model.marc import Field

Subfields = list[tuple[str, str]]
# The mark that stands before each subfield of a personal name, a corporate name and a title.
_PERSON = {"c": ",", "d": ",", "j": ","}
_BODY = {"b": ".", "e": "."}
_TITLE = {**dict.fromkeys("tfklsnp", "."), "m": ",", "r": ",", "o": ";"}
# The subfields that stand in brackets. Those that follow each other share one pair.
_BRACKETED = {"00": "gq", "10": "cdgn", "11": "cdgn"}


def add_subfield(subfields: Subfields, code: str, text: str, mark: str) -> None:
    """The mark goes at the end of the subfield before, unless that has its own."""
    if subfields and mark:
        last, before = subfields[-1]
        if not before.endswith(tuple(".?!") if mark == "." else mark):
            subfields[-1] = (last, before + mark)
    subfields.append((code, text))


def punctuated(field: Field) -> Field:
    """What punctuation the field has already is kept. Its control subfields come last."""
    kind = field.tag[1:]
    control = "iwj" if kind == "11" else "iwe"
    name: Subfields = []
    rest: Subfields = []
    in_title, in_brackets = kind == "30", False
    for code, value in field.subfields:
        if not code.isalpha() or code in control or not (text := value.strip()):
            rest.append((code, value))
            continue
        in_title |= code in "tk"
        bracketed = code in ("dg" if in_title else _BRACKETED.get(kind, "g"))
        if not name or text[0] == "(" or name[-1][1].count("(") > name[-1][1].count(")"):
            name.append((code, text))
            bracketed = False
        elif bracketed and in_brackets:
            name[-1] = (name[-1][0], f"{name[-1][1][:-1]} :")
            name.append((code, f"{text})"))
        elif bracketed:
            bracketed = text.count(")") == text.count("(") and text[-1] != ":"
            name.append((code, f"({text})" if bracketed else text))
        else:
            marks = _TITLE if in_title else _PERSON if kind == "00" else _BODY
            continues = name[-1][0] + code in ("np", "mn")
            add_subfield(name, code, text, "," if continues else marks.get(code, ""))
        in_brackets = bracketed
    return Field(field.tag, field.indicators, (*name, *rest))
