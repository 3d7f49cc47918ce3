"""The ways in which projects and services really write these formats, with invented names."""

import pytest

from tests.formats.agents.support import PREFIXES, eac, entry, person, said, tei

ANA = "<forename>Ana</forename><surname>Kos</surname>"
MORE = "@prefix bio: <http://purl.org/vocab/bio/0.1/> . @prefix rdaa: <urn:rda:> .\n"
AUTHORIZED = "<authorizedForm>local</authorizedForm>"


def a(inner):
    return tei(f'<person xml:id="a">{inner}</person>')


def ana(more):
    return tei(person("a", ANA, more))


def parts(more="", **named):
    inner = "".join(f'<part localType="{key}">{text}</part>' for key, text in named.items())
    return f"<nameEntry>{inner}{more}</nameEntry>"


def existing(dates):
    return eac(
        "a", entry("Kos, Ana"), f"<description><existDates>{dates}</existDates></description>"
    )


def ttl(text):
    return PREFIXES + MORE + text


# A file, the heading of its record `a`, and what else that record must say.
STYLES = {
    "coded occupation": (
        ana('<occupation code="#pesnica"/>'),
        "Kos, Ana",
        {"occupation": ["pesnica"]},
    ),
    "translated place": (
        ana(
            "<birth><settlement>Celje</settlement>"
            '<settlement xml:lang="de">Cilli</settlement></birth>'
        ),
        "Kos, Ana",
        {"birthplace": ["Celje"]},
    ),
    "place as text": (
        ana('<birth when="1850">Celje</birth>'),
        "Kos, Ana",
        {"birthplace": ["Celje"]},
    ),
    "name no longer borne": (
        a(f'<persName to="2010">Ana Vrh</persName><persName from="2010">{ANA}</persName>'),
        "Kos, Ana",
        {"variant": ["Vrh, Ana"]},
    ),
    "abbreviation first": (
        tei(
            '<org xml:id="a"><orgName full="abb">GM</orgName><orgName>Glasbena matica</orgName>'
            '<event from="1872" to="1945"><label>existence</label></event></org>'
        ),
        "Glasbena matica",
        {"start": ["1872"], "end": ["1945"]},
    ),
    "a person as the root": (
        person("a", ANA, '<birth><date type="baptism" when="1786"/><date when="1785"/></birth>'),
        "Kos, Ana",
        {"birth": ["1785"]},
    ),
    "links in a note": (
        ana('<note type="links"><ref target="https://viaf.org/viaf/12">VIAF</ref></note>'),
        "Kos, Ana",
        {"viaf": ["12"]},
    ),
    "name as a key": (a('<persName key="Kos, Ana"/>'), "Kos, Ana", {}),
    "married name": (
        tei(person("a", ANA + '<surname type="married">Vrh</surname>')),
        "Kos, Ana",
        {"variant": ["Vrh, Ana"]},
    ),
    "house number": (ana("<residence>Stari trg 11</residence>"), "Kos, Ana", {"place": []}),
    "embedded record": (
        eac(
            "a",
            entry("Kos, Ana"),
            f"<alternativeSet><objectXMLWrap>{eac('b', entry('Kos, A.'))}</objectXMLWrap>"
            "</alternativeSet>",
        ),
        "Kos, Ana",
        {},
    ),
    "title as a prefix": (
        eac(
            "a", parts(AUTHORIZED, prefix="Dr.", surname="Kos", forename="Ana", suffix="1862-1930")
        ),
        "Kos, Ana, Dr., 1862-1930",
        {"death": ["1930"]},
    ),
    "heading on the person": (
        ttl(
            ':a a foaf:Person; skos:prefLabel "Kos, Ana (1802-1885)";'
            ' bio:event [ a bio:Birth; bio:date "1802-02-26" ]; rdaa:P50103 "Vrh, Ana" .'
        ),
        "Kos, Ana (1802-1885)",
        {"birth": ["1802-02-26"], "variant": ["Vrh, Ana"]},
    ),
    "particle outside the parts": (
        ttl(':a schema:name "Jan van Dam"; schema:familyName "Dam"; schema:givenName "Jan" .'),
        "Dam, Jan van",
        {},
    ),
    "quads": (
        '<http://example.org/a> <http://xmlns.com/foaf/0.1/name> "Ana Kos" <urn:graph> .',
        "Kos, Ana",
        {},
    ),
    "regularized parts": (a(f'<persName type="reg">{ANA}</persName>'), "Kos, Ana", {}),
    "years before Christ": (ana("<birth>384 v. Chr.</birth>"), "Kos, Ana", {"birth": ["-0383"]}),
    "id and other name as elements": (
        tei(f"<person><id>a</id><persName>{ANA}<altname>Ana Vrh</altname></persName></person>"),
        "Kos, Ana",
        {"variant": ["Vrh, Ana"]},
    ),
    "identifier in an attribute": (
        ana('<idno resource="https://viaf.org/viaf/12"/>'),
        "Kos, Ana",
        {"viaf": ["12"]},
    ),
    "only typed names": (
        a('<persName type="short">Kos</persName><persName type="source">Ana Kos</persName>'),
        "Kos, Ana",
        {},
    ),
    "a century": (
        ana('<birth><date type="century">16</date></birth>'),
        "Kos, Ana",
        {"birth": ["15XX"]},
    ),
    "references within the name": (
        tei(person("a", f'<ref type="LOC">n 50019425</ref>{ANA}')),
        "Kos, Ana",
        {"lc": ["n50019425"]},
    ),
    "parts without a name around them": (a(ANA), "Kos, Ana", {}),
    "lists within lists": (
        tei(f'<listPerson type="group"><head>Kos</head>{person("a", ANA)}</listPerson>'),
        "Kos, Ana",
        {},
    ),
    "an entry for each part": (
        eac(
            "a",
            '<nameEntry localType="forename"><part>Ana</part></nameEntry>'
            '<nameEntry localType="surname"><part>Kos</part></nameEntry>',
        ),
        "Kos, Ana",
        {},
    ),
    "a personal number": (
        eac(
            "a",
            '<entityId localType="PersonalIdentityNumber">19000101-0000</entityId>'
            + entry("Kos, Ana"),
        ),
        "Kos, Ana",
        {"personalidentitynumber": []},
    ),
    "a maiden name among the parts": (
        eac(
            "a",
            parts(familyName="Kos", givenName="Ana", maidenName="Vrh", generationalMarker="ml."),
        ),
        "Kos, Ana, ml.",
        {"variant": ["Vrh, Ana"]},
    ),
    "empty entries of a form": (
        eac(
            "a", parts(surname="", forename="") + parts(forename="Ana", middle="M.", surname="Kos")
        ),
        "Kos, Ana M.",
        {},
    ),
    "dates in brackets, and a remark": (
        a("<persName>Ana Kos [c. 1850—1920], teacher</persName>"),
        "Kos, Ana",
        {"birth": ["1850~"], "note": ["teacher"]},
    ),
    "the whole name and then its parts": (
        eac("a", parts(AUTHORIZED, whole="Kos, Ana", one="Kos", two="Ana")),
        "Kos, Ana",
        {},
    ),
    "an empty field as a word": (
        a("<persName><forename>None</forename><surname>Kos</surname></persName>"),
        "Kos",
        {"variant": []},
    ),
    "a work in the words of RiC-O": (
        eac(
            "a",
            entry("Kos, Ana"),
            '<relations><relation><targetEntity targetType="resource"><part>Pesmi</part>'
            "</targetEntity><relationType>is creator of</relationType></relation></relations>",
        ),
        "Kos, Ana",
        {"work": ["Pesmi"]},
    ),
    "the page numbers of an index": (
        ana("<bibl><biblScope>10</biblScope></bibl>"),
        "Kos, Ana",
        {"source": []},
    ),
    "a plain type, and an identifier with a link": (
        eac(
            "a",
            '<entityId xlink:href="https://viaf.org/viaf/12">7</entityId>'
            + entry("Vrh, Ana")
            + '<nameEntry type="authorized"><part>Kos, Ana</part></nameEntry>',
        ),
        "Kos, Ana",
        {"viaf": ["12"]},
    ),
    "a fuller form and a qualifier": (
        eac(
            "a", parts(AUTHORIZED, surname="Kos", qualifier="poet", forename="A.", fullerForm="Ana")
        ),
        "Kos, A. (Ana), poet",
        {},
    ),
    "years filled up to days": (
        existing(
            '<dateRange><fromDate standardDate="1850-01-01">1850</fromDate>'
            '<toDate standardDate="1920-12-31">31 December 1920</toDate></dateRange>'
        ),
        "Kos, Ana",
        {"birth": ["1850"], "death": ["1920-12-31"]},
    ),
    "a range as bare text": (
        existing("<dateRange>1850-1920</dateRange>"),
        "Kos, Ana",
        {"birth": ["1850"], "death": ["1920"]},
    ),
    "a range of activity": (
        existing(
            '<dateRange localType="active"><fromDate>1870</fromDate><toDate>1890</toDate>'
            "</dateRange>"
        ),
        "Kos, Ana",
        {"birth": [], "active": ["1870/1890"]},
    ),
    "a property of RDA as a local type": (
        existing('<date localType="http://rdaregistry.info/Elements/a/P50120">1920</date>'),
        "Kos, Ana",
        {"birth": [], "death": ["1920"]},
    ),
    "a page about the agent, and its record elsewhere": (
        eac(
            "a",
            entry("Kos, Ana"),
            '<relations><resourceRelation resourceRelationType="subjectOf" '
            'xlink:href="https://example.org/kos"/></relations><alternativeSet>'
            '<setComponent xlink:href="https://viaf.org/viaf/12"/></alternativeSet>',
        ),
        "Kos, Ana",
        {"url": ["https://example.org/kos"], "viaf": ["12"]},
    ),
    "subfields with a prefix": (
        eac("a", parts(AUTHORIZED, **{"marcfield:100$a": "Kos, Ana,", "marcfield:100$d": "1900-"})),
        "Kos, Ana, 1900-",
        {"birth": ["1900"]},
    ),
}


@pytest.mark.parametrize("style", STYLES)
def test_a_house_style_is_read(library, style):
    file, heading, kept = STYLES[style]
    assert library.build(file).counts == {"created": 1}
    assert library.headings() == {"a": heading}
    record = said(library, "a")
    assert {key: record[key] for key in kept} == kept
