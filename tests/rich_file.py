"""Input that uses every class and property of the graph."""

from tests.support import ROOT, marc

SAMPLE = ROOT / "lod_authority" / "sample.csv"

# Two namesakes that nothing tells apart, and a joint pseudonym. They are built under PROFILES.
DESCRIPTIONS = [
    {
        "id": "kos-1",
        "name": "Jan Kos",
        "forms": [{"name": "Ivo Dvojec", "type": "joint-pseudonym"}],
    },
    {"id": "kos-2", "name": "Jan Kos"},
]
PROFILES = ("--profile", "si-znacka", "--profile", "hr-kam")

RECORDS = [
    marc(
        "person",
        "010 ## $an  123 ",
        "024 7# $a0000 0001 2146 438X$2isni",
        "024 7# $a123456$2viaf",
        "024 7# $aQ42$2wikidata",
        "024 7# $a0000-0002-1825-0097$2orcid",
        "024 7# $ahttps://example.org/a b$2uri",
        "024 7# $a118540238$2gnd",
        "040 ## $aTEST$bcze",
        "046 ## $f19000102$g1980-05$s1920$t1970",
        "080 ## $a929",
        "100 1# $aNovák, Jan,$d1900-1980",
        "368 ## $cmecenáši",
        "370 ## $aBrno$bPraha$cČesko$eTábor$fVídeň",
        "371 ## $aKrátká 7$bBrno$mjan@example.org",
        "372 ## $achemie",
        "373 ## $aUniverzita Karlova",
        "374 ## $achemici",
        "375 ## $amuž",
        "377 ## $acze",
        "378 ## $qJan Václav",
        "400 1# $wr$iRodné jméno:$aNeumann, Jan,$d1900-1980$0o",
        "400 1# $aНовак, Ян",
        "500 1# $wr$iManželka:$aNováková, Eva",
        "510 2# $wr$iMember of:$aSpolek chemiků$7body",
        "510 2# $wr$iEmployer:$aChemická továrna",
        "667 ## $aInterní poznámka",
        "670 ## $aSlovník chemiků$bbydlí Krátká ul. 7",
        "677 ## $aČeský chemik",
        "678 0# $aChemik a mecenáš. Kontakt Krátká\u00a07, jan@example.org",
        "680 ## $iNezaměňovat s malířem.",
        "682 ## $iZáhlaví doplněno o data.",
        "906 ## $amístní údaj",
    ),
    marc(
        "pen-name",
        "024 7# $a777$2viaf",
        "100 1# $aHora, Petr",
        "500 1# $wr$iReal identity:$aKopec, Petr",
    ),
    marc("family", "100 3# $aNovákové (rod)", "376 ## $arod$bNovák, Jan$chrabata"),
    marc(
        "fiction", "046 ## $f1854", "100 0# $aRumcajs$c(literární postava)", "374 ## $aloupežníci"
    ),
    marc(
        "body",
        "046 ## $q1872$r1950",
        "110 2# $aSpolek chemiků",
        "500 1# $wr$iMember:$aNovák, Jan,$d1900-1980",
        "510 2# $wa$aKroužek chemiků",
        "510 2# $wb$aSpolečnost chemická",
        "510 2# $wt$aSvaz spolků",
        "510 2# $wr$iHierarchical subordinate:$aSpolek chemiků.$bKnihovna",
    ),
    marc(
        "meeting",
        "046 ## $s1999$t1999",
        "111 2# $aSjezd chemiků$n(3. :$d1999 :$cBrno, Česko)$eSekce mladých",
    ),
    marc(
        "title",
        "046 ## $k1300~",
        "130 #0 $aKronika",
        "530 #0 $wa$aLetopis",
        "530 #0 $wb$aNová kronika",
    ),
    marc("name-title", "100 1# $aNovák, Jan,$d1900-1980.$tZáklady chemie"),
    marc("version", "130 #0 $aKronika.$lEnglish", "377 ## $aeng"),
    marc(
        "river",
        "151 ## $aSvratka (Česko : řeka)",
        "551 ## $wg$aMorava",
        "551 ## $wh$aPrameny Svratky",
    ),
    marc("town", "151 ## $aZlín (Česko)", "551 ## $wa$aGottwaldov (Česko)"),
    marc("subject", "151 ## $aMorava$xdějiny"),
]
