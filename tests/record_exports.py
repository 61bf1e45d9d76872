"""The same four papers, as each bibliographic database exports them."""

import json

# Müller, Smith and Lee wrote the first, and Müller and Smith the second. The third has no authors.
TITLES = ['"Small" worlds, and large', "Routing in small worlds", "Editorial", "Protein folding"]

SCOPUS = """\ufeff"Authors","Author full names","Author(s) ID","Title","Year","Page count","DOI","Abstract",\
"Author Keywords","Index Keywords","EID"
"Müller J.-P.; Smith A.; Lee C.","Müller, Jean-Paul (11); Smith, Ann (12); Lee, Chen (13)","11; 12; 13",\
\"""Small"" worlds, and large","2018","9","10.1/a","One, two,
three, four,
five, six","Graphs; Small world","Mathematics","2-s2.0-1"
"Müller J.-P.; Smith A.","Müller, Jean-Paul (11); Smith, Ann (12)","11; 12","Routing in small worlds","2020","4",\
"10.1/b","","graphs; Routing","","2-s2.0-2"
"[No author name available]","","[No author id available]","Editorial","2020","1","","","","","2-s2.0-3"
"Lee C.; van der Berg K.","Lee, Chen (13); van der Berg, Kim (14)","13; 14","Protein folding","2022","7","10.1/c","",\
"Proteins; Graphs","Biology; Folding","2-s2.0-4"
"""

OLD_SCOPUS = """Authors,Author(s) ID,Title,Year,Author Keywords,EID
"Müller J.-P., Smith A., Lee C.","11;12;13;",\"""Small"" worlds, and large",2018,"Graphs; Small world",2-s2.0-1
"Müller J.-P., Smith A.","11;12;","Routing in small worlds",2020,"graphs; Routing",2-s2.0-2
[No author name available],[No author id available],Editorial,2020,,2-s2.0-3
"Lee C., van der Berg K.","13;14;","Protein folding",2022,"Proteins; Graphs",2-s2.0-4
"""

OLDEST_SCOPUS = """Authors,Title,Year,Author Keywords
"Müller, J.-P., Smith, A., Lee, C.",\"""Small"" worlds, and large",2018,"Graphs; Small world"
"Müller, J.-P., Smith, A.","Routing in small worlds",2020,"graphs; Routing"
[No author name available],Editorial,2020,
"Lee, C., van der Berg, K.","Protein folding",2022,"Proteins; Graphs"
"""

WOS_TABS = """PT\tAU\tAF\tTI\tDE\tID\tPY\tUT
J\tMüller, JP; Smith, A; Lee, C\tMüller, Jean-Paul; Smith, Ann; Lee, Chen\t"Small worlds, and large\t\
Graphs; Small world\tMODELS; NETS\t2018\tWOS:1\t
J\tMüller, JP; Smith, A\tMüller, Jean-Paul; Smith, Ann\tRouting in small worlds\tgraphs; Routing\tMODELS\t2020\tWOS:2\t
J\t[Anonymous]\t[Anonymous]\tEditorial\t\t\t2020\tWOS:3\t
J\tLee, C; van der Berg, K\tLee, Chen; van der Berg, Kim\tProtein folding\tProteins; Graphs\t\t2022\tWOS:4\t
"""

WOS_TEXT = """\ufeffFN Clarivate Analytics Web of Science
VR 1.0
PT J
AU Müller, JP
   Smith, A
   Lee, C
AF Müller, Jean-Paul
   Smith, Ann
   Lee, Chen
TI "Small" worlds, and
   large
DE Graphs; Small
   world
ID MODELS; NETS
CR Watts DJ, 1998, NATURE, V393, P440
   Milgram S, 1967, PSYCHOL TODAY, V1, P61
PY 2018
UT WOS:1
ER

PT J
AU Müller, JP
   Smith, A
TI Routing in small worlds
DE graphs; Routing
PY 2020
UT WOS:2
ER

PT J
AU [Anonymous]
TI Editorial
PY 2020
UT WOS:3
ER

PT J
AU Lee, C
   van der Berg, K
TI Protein folding
DE Proteins; Graphs
PY 2022
UT WOS:4
ER

EF
"""

LENS = """Lens ID,Title,Date Published,Publication Year,Author/s,Abstract,Fields of Study,Keywords,DOI
001-1,\"""Small"" worlds, and large",2018-03-01,2018,Jean-Paul Müller; Ann Smith; Chen Lee,"a, b
c, d
e, f",Mathematics; Physics,Graphs; Small world,10.1/a
001-2,Routing in small worlds,,2020,Jean-Paul Müller; Ann Smith,,Physics,graphs; Routing,10.1/b
001-3,Editorial,,2020,,,,,
001-4,Protein folding,,2022,Chen Lee; Kim van der Berg,,Biology,Proteins; Graphs,10.1/c
"""

OPENALEX_CSV = """id,display_name,publication_year,authorships.author.id,authorships.author.display_name,\
keywords.display_name
W1,\"""Small"" worlds, and large",2018,A11|A12|A13,Jean-Paul Müller|Ann Smith|Chen Lee,Graphs|Small world
W2,Routing in small worlds,2020,A11|None,Jean-Paul Müller|Ann Smith,graphs|Routing
W3,Editorial,2020,,,
W4,Protein folding,2022,A13|A14,Chen Lee|Kim van der Berg,Proteins|Graphs
"""

_PEOPLE = {11: "Jean-Paul Müller", 12: "Ann Smith", 13: "Chen Lee", 14: "Kim van der Berg"}
_AUTHORS = [[11, 12, 13], [11, 12], [], [13, 14]]
_KEYWORDS = [["Graphs", "Small world"], ["graphs", "Routing"], [], ["Proteins", "Graphs"]]
WORKS = [
    {
        "id": f"https://openalex.org/W{number}",
        "doi": None,
        "title": title,
        "publication_year": year,
        "authorships": [
            {
                "author": {"id": f"https://openalex.org/A{one}", "display_name": _PEOPLE[one]},
                "institutions": [{"display_name": f"University {one % 2}"}],
                "countries": ["NL"],
            }
            for one in authors
        ],
        "keywords": [{"display_name": word, "score": 0.5} for word in words],
        "abstract_inverted_index": {"results": [0], "title": [1]},
    }
    for number, (title, year, authors, words) in enumerate(
        zip(TITLES, [2018, 2020, 2020, 2022], _AUTHORS, _KEYWORDS, strict=True)
    )
]

PUBMED_CSV = """PMID,Title,Authors,Citation,First Author,Publication Year,Create Date,DOI
"1",\"""Small"" worlds, and large","Müller JP, Smith A, Lee C.","Nets. 2018;1:3.","Müller JP","2018","2018/01/02",""
"2","Routing in small worlds","Müller JP, Smith A.","Nets. 2020;3(1):5.","Müller JP","2020","2020/01/02","10.1/b"
"3","Editorial","[No authors listed]","Nets. 2020;3(1):1.","","2020","2020/01/02",""
"4","Protein folding","Lee C, van der Berg K.","Cells. 2022;9:7.","Lee C","2022","2021/12/30","10.1/c"
"""

MEDLINE = """
PMID- 1
DP  - 2018 Mar 1
TI  - "Small" worlds, and
      large
AB  - We compare
      AU  - and other tags.
FAU - Müller, Jean-Paul
AU  - Müller JP
AD  - Utrecht.
FAU - Smith, Ann
AU  - Smith A
FAU - Lee, Chen
AU  - Lee C
PT  - Journal Article
MH  - *Models, Theoretical
MH  - Brain/*physiology
OT  - *Graphs
OT  - Small
      world

PMID- 2
DP  - 2020
TI  - Routing in small worlds
AU  - Müller JP
AU  - Smith A
OT  - graphs
OT  - Routing

PMID- 3
DP  - 2020 Jan-Feb
TI  - Editorial

PMID- 4
DP  - 2022 Spring
TI  - Protein folding
AU  - Lee C
AU  - van der Berg K
OT  - Proteins
OT  - Graphs
"""

RIS = """Provider: A publisher
Content: text/plain; charset="UTF-8"

TY  - JOUR
AU  - Müller, J.-P.
AU  - Smith, A.
AU  - Lee, C.
A2  - Editor, E.
TI  - "Small" worlds, and large
PY  - 2018/03/01/
KW  - Graphs
Small world
ID  - 1
ER  -

TY  - JOUR
A1  - Müller, J.-P.
A1  - Smith, A.
T1  - Routing in small worlds
Y1  - 2020///
KW  - graphs; Routing
TY  - JOUR
TI  - Editorial
PY  - 2020
ER  -
TY - CHAP
AU - Lee, C.
AU - van der
  Berg, K.
TI - Protein folding
PY - 2022
KW - Proteins
KW - Graphs
"""

BIBTEX = r"""% Written by me@example.org {
@comment{ @article{old, author = {Gone, A. and Lost, B.}} }
@String{ann = "Smith, A."}
@preamble{"\newcommand{\x}{y}"}
@article{key,
  author = "M{\"u}ller, J.-P. and " # ann # " and
            Lee, C. and others",
  title = {``{S}mall'' worlds, and large},
  year = 2018, month = mar,
  keywords = {Graphs, Small world},
}
@ARTICLE{key, AUTHOR = {M\"{u}ller, J.-P. AND Smith, A.}, title = {Routing in 100% small worlds}, year = {2020},
  keywords = {graphs; Routing}}
@misc(none, title = {Editorial}, year = "2020")
@book{van der Berg2022,
  author = {Lee, C. and {van der Berg}, K.},
  % author = {Nobody},
  funding_text 1 = {As Scopus writes it},
  title = {Protein folding}, date = {2022-05-01}, year = 2022, keywords = {Proteins,Graphs}
}
"""

_DOTTED = ["Müller J.-P.", "Smith A.", "Lee C.", "van der Berg K."]
_INVERTED = ["Müller, J.-P.", "Smith, A.", "Lee, C.", "van der Berg, K."]
_BARE = ["Müller JP", "Smith A", "Lee C", "van der Berg K"]
_OF_WOS = ["Müller, JP", "Smith, A", "Lee, C", "van der Berg, K"]
_FULL = list(_PEOPLE.values())
_PAGES = [{"meta": {"count": 4, "page": 1}, "results": part, "group_by": []} for part in (WORKS[:2], WORKS[2:])]

# By file name: the text, and the authors as it spells them.
EXPORTS = {
    "scopus.csv": (SCOPUS, _DOTTED),
    "old-scopus.csv": (OLD_SCOPUS, _DOTTED),
    "oldest-scopus.csv": (OLDEST_SCOPUS, _INVERTED),
    "savedrecs.tsv": (WOS_TABS, _OF_WOS),
    "savedrecs.txt": (WOS_TEXT, _OF_WOS),
    "lens.csv": (LENS, _FULL),
    "works.csv": (OPENALEX_CSV, _FULL),
    "works.json": (json.dumps(WORKS, indent=1), _FULL),
    "works.jsonl": ("\n".join(map(json.dumps, WORKS)), _FULL),
    "page.json": (json.dumps({"results": WORKS, "meta": {"count": 4}}), _FULL),
    "pages.json": (json.dumps(_PAGES), _FULL),
    "pubmed.csv": (PUBMED_CSV, _BARE),
    "pubmed.nbib": (MEDLINE, _BARE),
    "papers.ris": (RIS, _INVERTED),
    "papers.bib": (BIBTEX, _INVERTED),
}
