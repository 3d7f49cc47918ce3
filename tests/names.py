"""Strategies for names as odd as a file can hold."""

import unicodedata

from hypothesis import strategies as st

# What has a meaning in one of our syntaxes, or is taken for something else by careless code.
SYNTAX = [
    *"\"'\\<>&;#@=+-|$%{}[]()^*?.,:/`~",
    *('"""', "]]>", "<!--", "&amp;", "&#10;", r"\n", r"\u0041", "%20", "{dollar}", " | ", "NA"),
    *("\t", "\n", "\r", " ", "\x7f", "\x85", "\xa0", "\u2028", "\u200f", "\ufffd", "\U00020bb7"),
]
_IN_XML = st.characters(
    min_codepoint=0x20, exclude_categories=["Cs"], exclude_characters="\ufffe\uffff"
)
XML_TEXTS = (
    st.lists(st.sampled_from(SYNTAX) | st.text(_IN_XML, max_size=4) | st.just("Kos"), max_size=6)
    .map("".join)
    .map(lambda text: unicodedata.normalize("NFC", text))
)
