"""Records written in each syntax and character set, without the product's own writers.

A record is a leader and lines such as `100 1# $aKos, Ana`.
"""

import json
import re
import unicodedata
from xml.sax.saxutils import escape

MARC8 = {"\u0301": b"\xe2", "\u0308": b"\xe8", "\u030c": b"\xe9", "Đ": b"\xa3", "ł": b"\xb1"}
ISO_5426 = {"\u0301": b"\xc2", "\u0308": b"\xc8", "\u030c": b"\xcf", "Đ": b"\xe2", "ł": b"\xf8"}
MNEMONICS = {
    "\u0301": b"{acute}",
    "\u0308": b"{uml}",
    "\u030c": b"{caron}",
    "Đ": b"{Dstrok}",
    "ł": b"{lstrok}",
    "\x1b": b"{esc}",
}


def fields(lines):
    """For each line the tag, and its data or else its indicators and subfields."""
    for line in lines:
        if line[7:8] == "$":
            subfields = [(part[0], part[1:].replace("¤", "$")) for part in line[8:].split("$")]
            yield line[:3], line[4:6].replace("#", " "), subfields
        else:
            yield line[:3], line[4:], None


def in_legacy_set(text, table):
    """Diacritics go before their letter, and Cyrillic between escapes, where it is as in KOI-7."""

    def escaped(word):
        return "\x1b(N" + "".join(chr(byte & 0x7F) for byte in word[0].encode("koi8-r")) + "\x1b(B"

    text = unicodedata.normalize("NFD", re.sub("[А-я]+", escaped, text))
    text = re.sub("(.)([\u0300-\u036f]+)", r"\2\1", text)
    return b"".join(
        table.get(sign) or (sign if sign.isascii() else f"&#x{ord(sign):04X};").encode()
        for sign in text
    )


def iso2709(records, encode=str.encode, coding=None):
    output = b""
    for leader, *lines in records:
        directory, body = "", b""
        for tag, start, subfields in fields(lines):
            data = encode(start + "".join(f"\x1f{c}{v}" for c, v in subfields or ())) + b"\x1e"
            directory += f"{tag}{len(data):04}{len(body):05}"
            body += data
        base = 25 + len(directory)
        label = f"{leader[5:9]}{coding or leader[9]}22{base:05}{leader[17:]}"
        output += f"{base + len(body) + 1:05}{label}{directory}\x1e".encode() + body + b"\x1d"
    return output


def element(record, prefix="", attributes=""):
    leader, *lines = record
    text = f"<leader>{leader}</leader>" if leader else ""
    for tag, start, subfields in fields(lines):
        if subfields is None:
            text += f'<controlfield tag="{tag}">{start}</controlfield>\n'
        else:
            body = "".join(f'<subfield code="{c}">{escape(v)}</subfield>' for c, v in subfields)
            text += f'<datafield tag="{tag}" ind1="{start[0]}" ind2="{start[1]}">{body}</datafield>'
    return re.sub("<(/?)", rf"<\1{prefix}", f"<record{attributes}>{text}</record>")


def xml(records, around="{}", **options):
    body = "\n".join(around.format(element(record, **options)) for record in records)
    return f"<collection>\n{body}\n</collection>"


def sru(records, pack):
    packed = (f"<record><recordData>{pack(element(r))}</recordData></record>" for r in records)
    return f"<searchRetrieveResponse><records>{''.join(packed)}</records></searchRetrieveResponse>"


def marcedit(records, coding=None):
    text = ""
    for leader, *lines in records:
        text += f"=LDR  {leader[:9]}{coding or leader[9]}{leader[10:]}\r\n"
        for tag, start, subfields in fields(lines):
            body = "".join(f"${c}{v.replace('$', '{dollar}')}" for c, v in subfields or ())
            text += f"={tag}  " + start.replace(" ", "\\") + f"{body}\r\n"
        text += "\r\n"
    return text


def aleph(records):
    text = ""
    for number, (leader, *lines) in enumerate(records, 1):
        text += f"{number:09} FMT   L AU\n{number:09} LDR   L {leader.replace(' ', '^')}\n"
        for tag, start, subfields in fields(lines):
            body = "".join(f"$${code}{value}" for code, value in subfields or ())
            rest = f"{start} L {body}" if subfields else f"   L {start.replace(' ', '^')}"
            text += f"{number:09} {tag}{rest}\n"
    return text


def json_object(record):
    def content(start, subfields):
        if subfields is None:
            return start
        return {"ind1": start[0], "ind2": start[1], "subfields": [{c: v} for c, v in subfields]}

    entries = [{tag: content(start, subfields)} for tag, start, subfields in fields(record[1:])]
    return {"leader": record[0], "fields": entries}


def json_lines(records):
    return "".join(json.dumps(json_object(record)) + "\n" for record in records)
