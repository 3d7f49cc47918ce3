"""Slips in marking a name as secret. A reader refuses them, since they would publish the name."""

from lod_authority.model.text import folded_words

_WORDS_FOR_SECRET = ("secret", "tajno", "tajne", "skrivno")


def looks_like_secret(key: str) -> bool:
    """Whether an unknown key or column may have been meant to mark a name as secret."""
    from difflib import get_close_matches  # slow to import, and most keys are known

    return any(
        len(word) < 8 and get_close_matches(word, _WORDS_FOR_SECRET, 1, 0.8)
        for word in folded_words(key)
    )
