"""Slips in marking a name as secret. A reader refuses them, since they would publish the name."""

import re

from lod_authority.model.errors import RecordError
from lod_authority.model.text import folded_words

_WORDS_FOR_SECRET = ("secret", "tajno", "tajne", "skrivno")
# Only as a mark beside a name: as the header of a column, these may mean something else.
_WORDS_FOR_HIDDEN = frozenset(
    {"private", "hidden", "confidential", "zaupno", "skrito", "skryte", "povjerljivo", "neverejne"}
)
_IN_BRACES = re.compile(r'\{[^{}]*\}|"[^"]*"\s*:')  # our own notation, and a key of JSON
_STATED = re.compile(r"\{[^{}]*\bsecret\b[^{}]*\}")
_WITHIN_A_TEXT = re.compile(r'\{([^{}"]{4,80})\}')  # an object of JSON has quotation marks
# What is set off from a name: by brackets, by a sign, or as a last word in lower case.
_SET_OFF = re.compile(
    r"[(\[<（｛*!#]+([^()\[\]<>（）｛｝*!#]{4,80})"
    r"|(?:[,;:=/–—]| -| (?=[a-z]))\s*([^\W\d_]{5,12})[)\]>}.!]*\s*(?=$|\|)"
)


def looks_like_secret(key: str) -> bool:
    """Whether an unknown key or column may have been meant to mark a name as secret."""
    from difflib import get_close_matches  # slow to import, and most keys are known

    return any(
        len(word) < 8 and get_close_matches(word, _WORDS_FOR_SECRET, 1, 0.8)
        for word in folded_words(key)
    )


def refuse_slip(text: str) -> None:
    """Raise `RecordError` for a name with a mark such as “(secret)” in place of “{secret}”."""
    if text.istitle() and text.replace(" ", "").isalpha():
        return
    unmarked = "|".join(name for name in text.split("|") if not _STATED.search(name))
    for match in _SET_OFF.finditer(_IN_BRACES.sub("", unmarked)):
        before = match.string[: match.start()].split()[-2:]
        if (
            match[0][1:].isalpha()
            and match[0][0] == " "
            and sum(w[0].isupper() for w in before) < 2
        ):
            continue  # the last word of a title, such as “Le jardin secret”
        for mark in re.split("[;,]", match[1] or match[2]):
            # After a comma alone, a word with a capital is a forename or a place.
            is_name = match[0].startswith(",") and mark.istitle()
            if not is_name and _is_mark(mark.partition("=")[0]):
                raise RecordError(
                    f"“{mark.strip()}” beside the name seems to mark it as secret, but would "
                    "publish it; write {secret} after the name, or {secret=no} if it is part of it"
                )


def refuse_unread_mark(original: str) -> None:
    """Raise `RecordError` if a record, given as JSON, still has a mark as a part of some text."""
    for details in _WITHIN_A_TEXT.findall(original):
        for key, _, value in (each.partition("=") for each in details.split(";")):
            if _is_mark(key) and value.strip().lower() not in ("no", "false"):
                raise RecordError(
                    f"the mark “{key.strip()}” stands where it cannot hide anything; in a table, "
                    "put it after a whole name, or else leave that text out"
                )


def _is_mark(text: str) -> bool:
    words = [word for word in folded_words(text) if word not in ("name", "ime", "jmeno")]
    return len(words) == 1 and (
        words[0] in _WORDS_FOR_HIDDEN or (words[0][0] in "st" and looks_like_secret(words[0]))
    )
