"""Time and memory of the readers of TEI, EAC-CPF and RDF, on generated records.

Each file is read in a process of its own, up to the descriptions and MARC records that a build
takes. With --build, the whole build is measured too.
"""

import argparse
import json
import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness.processes import PYTHON, measured

GND = "https://d-nb.info/standards/elementset/gnd#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
NAMES = "https://example.org/names/"
SYLLABLES = [a + b for a in "bcčdgjklmnprsštvzž" for b in "aeiou"]
READ = """
import sys
from pathlib import Path
from lod_authority.formats.files import open_input
print(sum(not isinstance(i.content, Exception) for i in open_input(Path(sys.argv[1])).items()))
"""

TEI = """<person xml:id="{id}">
  <persName><forename>{forename}</forename> <surname>{surname}</surname></persName>
  <persName type="variant">{variant}</persName>
  <birth when="{birth}"><placeName>{place}</placeName></birth><death when="{death}"/>
  <occupation>pisatelj</occupation><idno type="VIAF">{viaf}</idno><note>{note}</note>
</person>"""
EAC = """<eac-cpf xmlns="urn:isbn:1-931666-33-4"><control><recordId>{id}</recordId></control>
<cpfDescription><identity><entityId localType="VIAF">{viaf}</entityId>
  <entityType>person</entityType>
  <nameEntry><part>{name}</part><authorizedForm>local</authorizedForm></nameEntry>
  <nameEntry><part>{variant}</part></nameEntry></identity>
<description><existDates><dateRange><fromDate standardDate="{birth}"/>
  <toDate standardDate="{death}"/></dateRange></existDates>
  <place><placeRole>birth</placeRole><placeEntry>{place}</placeEntry></place>
  <occupation><term>pisatelj</term></occupation><biogHist><p>{note}</p></biogHist>
</description></cpfDescription></eac-cpf>"""
PROPERTIES = {
    "preferredNameForThePerson": "{name}",
    "variantNameForThePerson": "{variant}",
    "dateOfBirth": "{birth}",
    "dateOfDeath": "{death}",
    "placeOfBirth": "{place}",
    "professionOrOccupationAsLiteral": "pisatelj",
    "biographicalOrHistoricalInformation": "{note}",
    "sameAs": "http://viaf.org/viaf/{viaf}",
}


def stated(pattern: str, between: str) -> str:
    return between.join(pattern % {"key": key, "value": v} for key, v in PROPERTIES.items())


# The beginning of a file, one record, what stands between records, and the end.
FORMATS = {
    "TEI": ("<TEI><text><body><listPerson>", TEI, "\n", "</listPerson></body></text></TEI>"),
    "EAC-CPF": ("<records>", EAC, "\n", "</records>"),
    "RDF/XML": (
        f'<rdf:RDF xmlns:rdf="{RDF}" xmlns:g="{GND}">',
        f'<g:DifferentiatedPerson rdf:about="{NAMES}{{id}}">'
        + stated("<g:%(key)s>%(value)s</g:%(key)s>", "\n")
        + "</g:DifferentiatedPerson>",
        "\n",
        "</rdf:RDF>",
    ),
    "Turtle": (
        f"@prefix g: <{GND}> .\n",
        f"<{NAMES}{{id}}> a g:DifferentiatedPerson ;\n" + stated('  g:%(key)s "%(value)s"', " ;\n"),
        " .\n",
        " .\n",
    ),
    "N-Triples": (
        "",
        f"<{NAMES}{{id}}> <{RDF}type> <{GND}DifferentiatedPerson> .\n"
        + stated(f'<{NAMES}{{id}}> <{GND}%(key)s> "%(value)s" .', "\n"),
        "\n",
        "\n",
    ),
    "JSON-LD": (
        f'{{"@context": {json.dumps({"@vocab": GND})},\n"@graph": [\n',
        f'{{{{"@id": "{NAMES}{{id}}", "@type": "DifferentiatedPerson", '
        + stated('"%(key)s": "%(value)s"', ", ")
        + "}}",
        ",\n",
        "]}",
    ),
}


def persons(size: int) -> Iterator[dict[str, object]]:
    chance = random.Random(1)

    def word(length: int) -> str:
        return "".join(chance.choices(SYLLABLES, k=length)).title()

    for number in range(1, size + 1):
        surname, forename, year = word(4), word(2), chance.randrange(1500, 1930)
        yield {
            "id": f"p{number}",
            "surname": surname,
            "forename": forename,
            "name": f"{surname}, {forename}",
            "variant": f"{word(3)}, {forename}",
            "birth": f"{year}-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}",
            "death": year + chance.randint(20, 90),
            "place": word(3),
            "viaf": number,
            "note": " ".join(word(3) for _ in range(12)),
        }


def write(path: Path, syntax: str, size: int) -> None:
    start, record, between, end = FORMATS[syntax]
    with path.open("w", encoding="utf-8") as file:
        for at, person in enumerate(persons(size)):
            file.write((between if at else start) + record.format_map(person))
        file.write(end)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000])
    parser.add_argument("--formats", nargs="+", choices=FORMATS, default=list(FORMATS))
    parser.add_argument("--build", action="store_true")
    options = parser.parse_args()
    print("| format | records | file, MB | step | CPU, s | memory, MB |\n" + "| --- " * 6 + "|")
    for syntax in options.formats:
        for size in options.sizes:
            with tempfile.TemporaryDirectory() as folder:
                write(path := Path(folder, "names"), syntax, size)
                steps = {"read": ["-c", READ, path]}
                if options.build:
                    store = ["--store", Path(folder, "store"), "--jobs", "1"]
                    steps["build"] = ["-m", "lod_authority", "build", path, *store]
                for step, arguments in steps.items():
                    figures, output = measured([PYTHON, *arguments])
                    if step == "read" and int(output) != size:
                        sys.exit(f"{syntax}: {int(output)} of {size} records were read")
                    cells = (syntax, f"{size:,}", round(path.stat().st_size / 1e6), step)
                    cost = (f"{figures['cpu_seconds']:.1f}", round(figures["peak_mb"]))
                    print("|", " | ".join(map(str, cells + cost)), "|", flush=True)


if __name__ == "__main__":
    main()
