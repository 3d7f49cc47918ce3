"""What a body's name loses or has spelt out (ZNAČKA 3.2.1, 3.2.2.2 c, 3.8.1; AACR2R 24.5)."""

import re
from collections.abc import Callable

from lod_authority.rules import lexicon
from lod_authority.rules.bodies.context import Body, opening_capital
from lod_authority.rules.bodies.places import find_place
from lod_authority.rules.bodies.towns import opens_with_place
from lod_authority.rules.language.inflection import Word, keys_of
from lod_authority.rules.language.vocabulary import CLASSES, Vocabulary, vocabulary, written
from lod_authority.rules.persons.known_names import is_forename
from lod_authority.rules.trace import Trace

# After these articles an adjective has an ending that it could not have without them.
_WEAK = {"der": ("e", "er"), "das": ("e", "es"), "die": ("en", "e")}
_GERMAN_ADJECTIVE = re.compile(
    r"\w+(sch|ich|ig|al|ell|iv|är|ei|eu|ot|oß|lt|ein|st|nd|ün|ng|rt|gt)(e|en)"
)
# Nouns of action end in -ání and -ení too, so of such adjectives only other endings are taken.
_ADJECTIVE = r"[\w-]+(?:á|[^áeěa]ní)"
_INITIALS = re.compile(r"[A-Z]\. [A-Z]\.")  # of a person whom the body is named after
_POSTPOSED = re.compile(rf"([Ff]akulta|[Kk]atedra) ({_ADJECTIVE}(?:(?:,| a) {_ADJECTIVE})*)")


def catholic_church(body: Body, trace: Trace) -> Body:
    lists, (names, endings) = body.lists, _catholic_names()
    if body.words[-1].key not in endings and not lists.has(body.words[-1].key, "articles"):
        return body
    if tuple([word.key for word in body.words if not lists.has(word.key, "articles")]) not in names:
        return body
    name = body.profile.words["catholic-church"]
    trace.cite("catholic-church", f"the Catholic Church and the Holy See are entered as “{name}”")
    return body.named(name)


@lexicon.derived
def _catholic_names() -> tuple[frozenset[tuple[str, ...]], frozenset[str]]:
    """And the words that end them, which rule out most names at once."""
    names = (n for code in lexicon.languages("bodies") for n in written(code, "catholic-church"))
    known = frozenset(map(keys_of, names))
    return known, frozenset(key for keys in known for key in keys[-1:])


def religious_order(body: Body, trace: Trace) -> Body:
    """An order that has a name in each country is entered under one of them."""
    if not (order := _orders().get(keys_of(body.text))):
        return body
    conventional = body.profile.follows("places-in-own-language")
    name = ((conventional and order.get(body.profile.language)) or order["la"])[0]
    if name == body.text or body.facts.category or len(body.facts.forms) > 1:
        return body
    trace.cite("official-latin", f"the order “{body.text}” is entered as “{name}”")
    trace.doubt(f"“{body.text}” was taken for the whole order, and “{name}” was supplied.")
    return body.named(name).knowing(scope="international")


@lexicon.derived
def _orders() -> dict[tuple[str, ...], dict[str, list[str]]]:
    orders = lexicon.table("orders")["order"]
    return {keys_of(name): order for order in orders for names in order.values() for name in names}


def republic(body: Body, trace: Trace) -> Body:
    """R and RS are spelt out; the words for a republic of Yugoslavia are left out."""
    marked = "R" in body.text or "republike" in body.text
    if not marked or body.language not in ("sl", "hr", "sr", "bs"):
        return body
    text = _yugoslav_republic().sub("", body.text)
    if "R" in text and body.language == "sl" and body.country in (None, "SI"):
        text = re.sub(r"(?<= )[SL]RS\b", "Slovenije", text)
        text = re.sub(r"(?<= )(R\.? ?S\b\.?|(R\.?|Rep\.) Slovenije)", "Republike Slovenije", text)
    if text != body.text:
        trace.cite("republic", f"“{body.text}” is written “{text}”")
    return body.named(text)


@lexicon.derived
def _yugoslav_republic() -> re.Pattern[str]:
    former = "|".join(lexicon.words("yugoslav-republics"))
    return re.compile(
        rf" (?:(?:(?i:{former}) )+[Rr]epublike|(?=[A-Z]{{2}})(?:{former}))(?= [A-ZČŠŽ])"
    )


def legal_form(body: Body, trace: Trace) -> Body:
    """It goes from either end of the name, unless nothing else shows that this is a body."""
    if not (found := without_legal_form(body)):
        return body
    rest, term = found
    words = rest.words
    if not (rest.head or body.facts.category or any(rest.lists.terms(words, CLASSES))):
        if len(words) == 1 or (is_forename(words[0].text) and len(words) < 4):
            trace.cite(
                "legal-form", f"“{term}” stays, since nothing else shows that this is a body"
            )
            return body
        trace.doubt(f"“{term}” was left out; keep it if “{rest.text}” does not suggest a body.")
    trace.cite("legal-form", f"the legal form “{term}” is left out")
    return legal_form(rest, trace)


def without_legal_form(body: Body) -> tuple[Body, str] | None:
    # The pattern is slow to make and to try, and the letters alone rule out most names.
    letters, (closing, opening) = _letters(body.text), _legal_letters(body.language)
    if not (letters.endswith(closing) or (body.text[:2].isupper() and letters.startswith(opening))):
        return None
    patterns = (_own_legal_forms(body.language), _foreign_legal_forms())
    found = [match for pattern in patterns if (match := pattern.search(body.text))]
    if not found:
        return None
    match = min(found, key=re.Match.start)
    rest = body.named((body.text[: match.start()] + body.text[match.end() :]).strip(" ,"))
    return None if rest is body else (rest, match[0].strip(" ,"))


def legal_form_within(body: Body) -> str | None:
    """An abbreviated legal form that more words follow."""
    for word in body.words[1:-1] if "." in body.text or "GmbH" in body.text else ():
        if "." not in body.text[word.start : word.end + 1] and word.text != "GmbH":
            continue
        end = word.end + body.text.startswith(".", word.end)
        found = without_legal_form(body.named(body.text[:end]))
        if found and _INITIALS.fullmatch(found[1]):
            continue
        if found and body.text[:end].endswith(found[1]) and not without_legal_form(body):
            return found[1]
    return None


@lexicon.derived
def _own_legal_forms(language: str | None) -> re.Pattern[str]:
    """Those of the name's language, at either end."""
    closing, opening = map(_any_spelling, _legal_terms(language))
    return re.compile(rf",? (?i:{closing})$|^(?=[A-Z/]{{2}})(?i:{opening}) ")


@lexicon.derived
def _foreign_legal_forms() -> re.Pattern[str]:
    return re.compile(rf",? (?i:{_any_spelling(_foreign_legal_terms())})$")


def _any_spelling(terms: list[str]) -> str:
    spellings = (
        r"\.? ?".join(map(re.escape, re.findall(r"[^. ]+", term))) + r"\.?"
        if " " not in term.replace(". ", "") or "." in term
        else re.escape(term)
        for term in sorted(terms, key=len, reverse=True)
    )
    return "|".join(spellings) or "(?!)"


def _legal_terms(language: str | None) -> tuple[list[str], list[str]]:
    """Those that may close a name, and those that may open it."""
    own = vocabulary(language).written.get("legal-forms", [])
    # Initials at the start of a name only look like an abbreviation with full stops.
    return own, [term for term in own if "." not in term and len(term) < 5]


@lexicon.derived
def _foreign_legal_terms() -> list[str]:
    """The abbreviations that may close a name of any language."""
    terms = (term for code in ("sl", "cs", "en", "de") for term in written(code, "legal-forms"))
    return [term for term in terms if "." in term or term == "gmbh"]


@lexicon.derived
def _legal_letters(language: str | None) -> list[tuple[str, ...]]:
    closing, opening = _legal_terms(language)
    return [tuple(map(_letters, terms)) for terms in (closing + _foreign_legal_terms(), opening)]


def _letters(text: str) -> str:
    return text.casefold().replace(".", "").replace(" ", "")


def article(body: Body, trace: Trace) -> Body:
    """An initial article goes, unless the grammar needs it."""
    if not opens_with_article(body):
        return body
    if _needs_article(body):
        trace.cite("article", f"the grammar needs the article “{body.words[0].text}”")
        return body
    return _without_article(body, trace)


def every_article(body: Body, trace: Trace) -> Body:
    """An initial article goes, and a German adjective takes the ending that it has without it."""
    if not opens_with_article(body):
        return body
    first, second = body.words[:2]
    shorter = _without_article(body, trace)
    if body.language != "de" or not _needs_article(body):
        return shorter
    weak, strong = _WEAK[first.key]
    text = shorter.text.replace(second.text[1:], second.text[1:].removesuffix(weak) + strong, 1)
    trace.doubt(f"Without its article “{body.text}” was made “{text}”; check the endings.")
    return shorter.named(text)


def is_article(word: Word, lists: Vocabulary) -> bool:
    return word.key == "the" or lists.has(word.key, "articles")


def opens_with_article(body: Body) -> bool:
    words = body.words
    if len(words) < 2 or not is_article(words[0], body.lists):
        return False
    first, second = words[:2]
    gap = body.text[first.end : second.start]
    in_a_place = opens_with_place(words) or any(
        (found := find_place(p, body)) and found[0].start == 0 for p in body.facts.place
    )
    # “A. B. Dick” and “A & M” begin with an initial, and “I. divisione” with a numeral.
    return gap in ("", " ") and len(second.text) > 1 and not (first.start or in_a_place)


def _needs_article(body: Body) -> bool:
    first, second, *rest = body.words
    if body.language in ("da", "sv", "no", "nb", "nn"):
        return True  # it stands only before an adjective, whose ending depends on it
    if body.language != "de" or first.key not in _WEAK:
        return False
    adjective = _GERMAN_ADJECTIVE.fullmatch(second.text)
    return bool(
        adjective and adjective[2] == _WEAK[first.key][0] and (rest or adjective[2] == "en")
    )


def _without_article(body: Body, trace: Trace) -> Body:
    trace.cite("article", f"the article “{body.words[0].text}” is left out")
    shorter = body.named(opening_capital(body.text[body.words[1].start :]))
    # The noun for a body comes first in these languages; any other word may be a name.
    head = shorter.head
    if body.language in ("fr", "it", "es", "pt") and not (head and head.span.start == 0):
        trace.doubt(f"The article of “{body.text}” was left out; keep it if it is part of a name.")
    return shorter


def adjective_first(body: Body, trace: Trace) -> Body:
    """A faculty or a chair begins with its adjective, unless a noun follows it in the genitive."""
    match = _POSTPOSED.fullmatch(body.text) if body.language in ("cs", "sk") else None
    if not match:
        return body
    text = f"{opening_capital(match[2])} {match[1].lower()}"
    trace.cite("field-of-study", f"“{body.text}” is turned round as “{text}”")
    if not match[2].endswith("á"):
        trace.doubt(f"“{match[2]}” was taken for an adjective; if it is a noun, it should follow.")
    return body.named(text)


RULES: dict[str, Callable[[Body, Trace], Body]] = {
    "catholic-church": catholic_church,
    "religious-order": religious_order,
    "republic": republic,
    "legal-form": legal_form,
    "article": article,
    "every-article": every_article,
}
