"""Language tags."""

import re
from functools import cache

_TAG = re.compile(r"[a-z]{2,3}(?:-[a-z0-9]{2,8})*", re.IGNORECASE | re.ASCII)
# MARC codes that ISO 639-2 has withdrawn, and that old records still carry.
_OBSOLETE = {"scr": "hr", "scc": "sr", "mol": "ro"}
# MARC's codes are those of ISO 639-2. These are its languages that have no code of two letters.
_ONLY_THREE_LETTERS = """
ace ach ada ady afa afh ain akk ale alg alt ang anp apa arc arn arp art arw ast ath aus awa bad bai
bal ban bas bat bej bem ber bho bik bin bla bnt bra btk bua bug byn cad cai car cau ceb cel chb chg
chk chm chn cho chp chr chy cmc cnr cop cpe cpf cpp crh crp csb cus dak dar day del den dgr din doi
dra dsb dua dum dyu efi egy eka elx enm ewo fan fat fil fiu fon frm fro frr frs fur gaa gay gba gem
gez gil gmh goh gon gor got grb grc gsw gwi hai haw hil him hit hmn hsb hup iba ijo ilo inc ine inh
ira iro jbo jpr jrb kaa kab kac kam kar kaw kbd kha khi kho kmb kok kos kpe krc krl kro kru kum kut
lad lah lam lez lol loz lua lui lun luo lus mad mag mai mak man map mas mdf mdr men mga mic min mis
mkh mnc mni mno moh mos mul mun mus mwl mwr myn myv nah nai nap nds new nia nic niu nog non nqo nso
nub nwc nym nyn nyo nzi osa ota oto paa pag pal pam pap pau peo phi phn pon pra pro raj rap rar roa
rom rup sad sah sai sal sam sas sat scn sco sel sem sga sgn shn sid sio sit sla sma smi smj smn sms
snk sog son srn srr ssa suk sus sux syc syr tai tem ter tet tig tiv tkl tlh tli tmh tog tpi tsi tum
tup tut tvl tyv udm uga umb und vai vot wak wal war was wen xal yao yap ypk zap zbl zen zgh znd zun
zxx zza
""".split()  # noqa: SIM905
# Languages of ISO 639-3 that MARC knows only by a wider one.
_WIDER = {
    **dict.fromkeys(("cmn", "yue", "wuu", "nan", "hak", "lzh"), "chi"),
    **dict.fromkeys(("arb", "arz", "ary", "apc"), "ara"),
    **dict.fromkeys(("hbs", "ckm", "kjv", "orv"), "sla"),
    **{"pes": "per", "prs": "per", "ekk": "est", "lvs": "lav", "zsm": "may", "swh": "swa"},
    **{"als": "alb", "aln": "alb", "ydd": "yid", "khk": "mon", "kmr": "kur", "ckb": "kur"},
}


@cache
def language_tag(code: str) -> str | None:
    """The BCP 47 tag for a tag or a MARC code (`cze` is `cs`); None if it is neither."""
    code = code.replace("_", "-")
    if not _TAG.fullmatch(code):
        return None
    language, *rest = code.lower().split("-")
    if len(language) == 3:
        language = _OBSOLETE.get(language) or _shortest_code(language)
    cased = [{2: part.upper(), 4: part.title()}.get(len(part), part) for part in rest]
    return "-".join([language, *cased])


def primary_language(tag: str | None) -> str | None:
    return tag.partition("-")[0] if tag else None


@cache
def marc_language(tag: str | None) -> str:
    """The three letters by which MARC knows a language: `cs` is `cze`, and a rare one `mis`."""
    code = iso_language(tag)
    if not is_marc_language(tag):
        return _WIDER.get(code, "mis")
    return str(getattr(_language(tag), "bibliographic", code))


@cache
def is_marc_language(tag: str | None) -> bool:
    code = iso_language(tag)
    return code in _ONLY_THREE_LETTERS or (code != "hbs" and hasattr(_language(tag), "alpha_2"))


def iso_language(tag: str | None) -> str:
    """The code in ISO 639-3, or `und`."""
    return str(getattr(_language(tag), "alpha_3", "und"))


def _language(tag: str | None) -> object:
    import pycountry

    code = primary_language(tag) or ""
    return pycountry.languages.get(**{"alpha_2" if len(code) == 2 else "alpha_3": code})


def _shortest_code(code: str) -> str:
    import pycountry  # slow to import, and two-letter codes do without it

    found = pycountry.languages.get(bibliographic=code) or pycountry.languages.get(alpha_3=code)
    return getattr(found, "alpha_2", code)
