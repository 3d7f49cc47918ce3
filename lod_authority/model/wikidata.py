"""The properties under which Wikidata keeps the numbers of other registries."""

# In Wikidata each number has the form that `read_identifier` gives. Older ISNIs have spaces.
PROPERTIES = {
    "viaf": "P214",
    "isni": "P213",
    "orcid": "P496",
    "gnd": "P227",
    "lc": "P244",
    "idref": "P269",
    "bnf": "P268",
    "nkc": "P691",
    "conor": "P1280",
    "nsk": "P1375",
}
