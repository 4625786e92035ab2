import contextlib
import io
import itertools

import networkx as nx
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import oracle
import tournaments as tn
from tournaments import FormatError, NotATournamentError, TieWarning, TournamentError, read_tournament, read_with_notes
from tournaments.formats.document import dump_document
from tournaments.formats.nauty import to_digraph6

pytestmark = pytest.mark.filterwarnings("ignore::tournaments.GuessWarning")

ARCS = {("Ann", "Bo"), ("Bo", "Zoë K"), ("Zoë K", "Ann"), ("Ann", "Di"), ("Bo", "Di"), ("Di", "Zoë K")}
NAMED = {
    "matrix": ",Ann,Bo,Zoë K,Di\nAnn,0,1,0,1\nBo,0,0,1,1\nZoë K,1,0,0,0\nDi,0,0,1,0\n",
    "short header": '"Ann","Bo","Zoë K","Di"\n"Ann",NA,5,0,2\n"Bo",1,NA,1,1\n"Zoë K",3,0,NA,0\n"Di",0,0,9,NA\n',
    "columns only": "Ann,Bo,Zoë K,Di\nx,1,0,1\n0,x,1,1\n1,0,x,0\n0,0,1,x\n",
    "rows only": "Ann,,1,0,1\nBo,0,,1,1\nZoë K,1,0,,0\nDi,0,0,1,\n",
    "permuted columns": "team,di,Bo,Ann,Zoë K\nAnn,1,1,0,0\nBo,1,0,0,1\nZoë K,0,0,1,0\nDi,0,0,0,1\n",
    "edges": "Ann,Bo\nBo,Zoë K\nZoë K,Ann\nAnn,Di\nBo,Di\nDi,Zoë K\n",
    "loser first": "loser,winner\nBo,Ann\nZoë K,Bo\nAnn,Zoë K\nDi,ann\nDi,Bo\nZoë K,Di\n",
    "one score": "Home,FT,Away\nAnn,2-1,Bo\nZoë K,0-3,Bo\nZoë K,1-0,Ann\nAnn,1-1,Di\nDi,0-1,Ann\n"
    "Bo,4-0,Di\nDi,1-0,Zoë K\n",
    "two scores": "Heim,Gast,Tore,Gegentore\nAnn,Bo,2,1\nZoë K,Bo,0,3\nZoë K,Ann,1,0\nDi,Ann,0,1\n"
    "Bo,Di,4,0\nDi,Zoë K,1,0\n",
    "outcome": "Season,Time,Home,Away,FTR\n"
    + "".join(f"2018-19,15:00,{row}\n" for row in ("Ann,Bo,H", "Zoë K,Bo,A", "Zoë K,Ann,H", "Ann,Di,D", "Di,Ann,A"))
    + "2018-19,15:00,Bo,Di,H\n2018-19,15:00,Di,Zoë K,H\n",
    "totals": ",Ann,Bo,Zoë K,Di,Total\nAnn,0,1,0,1,2\nBo,0,0,1,1,2\nZoë K,1,0,0,0,1\nDi,0,0,1,0,1\nTotal,1,1,2,2,6\n",
    "numbered columns": ",0,1,2,3\nAnn,0,1,0,1\nBo,0,0,1,1\nZoë K,1,0,0,0\nDi,0,0,1,0\n",
    "winner": "Team 1,Team 2,Won_Toss,Winner\nAnn,Bo,Bo,Ann\nZoë K,Bo,Bo,Bo\nZoë K,Ann,Ann,Zoë K\nDi,Ann,Di,Ann\n"
    "Bo,Di,Di,Bo\nDi,Zoë K,Di,Di\nDi,Bo,Di,No result\n",
}
SAVED_AS = {
    "plain": lambda text: text.encode(),
    "bom and crlf": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: ("sep=;\n" + text.replace(",", ";")).encode("cp1252"),
    "title and blanks": lambda text: ("Spring league,,\n\n" + text.replace("\n", "\n,,\n")).encode(),
    "spaces": lambda text: text.replace(",", ", ").replace("\n", " \r").encode(),
    "workbook": lambda text: workbook([line.replace('"', "").split(",") for line in text.splitlines()]),
}
ELECTION = "# NUMBER ALTERNATIVES: 3\n" + "".join(f"# ALTERNATIVE NAME {i}: {c}\n" for i, c in enumerate("abc", 1))


def workbook(rows):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    sheet = book.create_sheet("Results")
    for row in rows:
        sheet.append([int(cell) if cell.isdigit() else cell or None for cell in row])
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize("saved", SAVED_AS)
@pytest.mark.parametrize("layout", NAMED)
def test_every_layout_however_it_was_saved(layout, saved):
    assert read_tournament(SAVED_AS[saved](NAMED[layout])).arcs == ARCS


@pytest.mark.parametrize(
    "text",
    [
        "0 1 0\n0 0 1\n1 0 0",
        "3\n0 1 0 0\n0 1 1 0 0",
        "010\n001\n100",
        "[[0, 1, 0], [0, 0, 1], [1, 0, 0]]",
        "[(0, 1), (1, 2), (2, 0)]",
        ",0,1,2\n0,0,1,0\n1,0,0,1\n2,1,0,0",
        "0;1,5;0\n0,5;0;1\n1;0;0",
        "0 1\n1 2\n2 0",
        "1 2\n0 1\n2 0",
        "# a comment\n0 -> 1\n1 -> 2\n2 → 0",
        "0->1, 1->2, 2->0",
        "0 -> 1 -> 2 -> 0",
        "0 1 {}\n1 2 {}\n2 0 {}",
        "0 1 {'weight': 3}\n1 2 {'weight': 1}\n2 0 {'weight': 2}\n1 0 {'weight': 2}",
        ",1,0\n0,,1\n1,0,",
        "101",
        "&BP_",
        ">>digraph6<<BP_",
    ],
)
def test_a_triangle_in_every_notation(text):
    assert read_tournament(text.encode()).arcs == {(0, 1), (1, 2), (2, 0)}


@pytest.mark.parametrize(
    "text",
    [
        "Winner,Loser,Source\nbig,small,BBC",
        "Loser,Winner,Source\nsmall,big,BBC",
        "loser_id,winner_id\nsmall,big",
        "loser_id,loser_name,winner_id,winner_name\n1,small,2,big",
        "Losers,Winners\nsmall,big",
        "lost,won\nsmall,big",
        "target,source\nsmall,big",
        "home,away,loser\nsmall,big,small",
        "Away,Home,Score\nbig,small,2-1",
        "home,away,away_runs,home_runs\nsmall,big,5,1",
        "away,home,x,y\nbig,small,5,1",
        "home,away,away_x,home_x\nsmall,big,5,1",
        "Season,Home,Away,Result\n2018-19,big,small,H",
        "team,opponent,result\nsmall,big,L",
        "white,black,result\nsmall,big,1½-2½",
        "player1,player2,score\nsmall,big,7-6(5) 3-6 2-6",
        "home,away,score\nbig,small,2-1 (0-1)",
        'winner,loser,votes\nbig,small,"1,200"\nsmall,big,950',
        "Var1,Var2,Freq\nbig,big,0\nsmall,big,1\nbig,small,4\nsmall,small,0",
        "source,target,value\nsmall,big,1\nbig,small,4",
        "small big 1\nbig small 3",
    ],
)
def test_big_beats_small(text):
    assert read_tournament(text.encode()).arcs == {("big", "small")}


def test_matrices_as_r_writes_them_and_with_blanks_for_zeros():
    from_r = b'"","V1","V2","V3"\n"1",0,1,0\n"2",0,0,1\n"3",1,0,0'
    assert read_tournament(from_r).arcs == {(1, 2), (2, 3), (3, 1)}
    assert read_tournament(b",1,1\n,,\n,1,").arcs == {(0, 1), (0, 2), (2, 1)}
    assert read_tournament(b"a,b,c\n,1,1\n,,1\n,,").arcs == {("a", "b"), ("a", "c"), ("b", "c")}


def test_a_first_arc_is_not_taken_for_headings():
    assert len(read_with_notes(b"Ann,Bob\nCy,Di\nEd,Flo\nGil,Hal", strict=False).tournament) == 8
    assert "Line 1 names the columns" in str(read_with_notes(b"Sieger,Verlierer\na,b\nb,c\nc,a"))


def test_numbered_candidates_are_integers():
    assert read_tournament(b"# NUMBER ALTERNATIVES: 2\n3: 2,1").arcs == {(2, 1)}


def test_a_csv_file_is_written_only_if_it_reads_back(tmp_path):
    T = tn.Tournament(["a > b", "c > d", "e -> f"], [("e -> f", "a > b")])
    tn.write_tournament(T, tmp_path / "t.csv")
    with pytest.raises(FormatError, match="would not name one vertex"):
        tn.write_tournament(tn.Tournament([1, "1", 2], []), tmp_path / "t.csv")
    assert read_tournament(tmp_path / "t.csv") == T


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"a b\nb c\nc a", {"index": 2}, "index is for nauty files"),
        (b"a b\nb c\nc a", {"sheet": "x"}, "sheet is for workbooks"),
        (b"0 1 0\n0 0 1\n1 0 0", {"first_rows": 2}, "this is a matrix"),
        ((ELECTION + "1: 1,2,3").encode(), {"where": {"Year": 2}}, "this is an election"),
        (b"a b", {"where": "Year=2"}, "where is written like"),
        (b"a b", {"encoding": 5}, "encoding is written like"),
        (b"Home,Away,FT,n\na,b,2-1,x", {"columns": {"score": "n"}}, "has 'x' where a score"),
        (b"Home,Away,FT,n\na,b,2-1,3", {"columns": {"weight": "n"}}, "weight does not go with"),
    ],
)
def test_no_option_is_passed_over(content, options, message):
    with pytest.raises(FormatError, match=message):
        read_tournament(content, **options)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"hello", "No tournament found"),
        (b"a b\nb c\nc b", "no arc between a and c; arcs both ways between b and c"),
        (b"0 1 1\n1 0 0\n0 0 0", "no arc between 1 and 2; arcs both ways between 0 and 1"),
        (b"a b\nb b", "line 2, b meets itself"),
        (b"0 1 1\n0 0 oops\n0 0 0", "Line 2 has 'oops'"),
        (b"1000000000\n0 1\n0 0", "past the limit"),
        (b"# NUMBER ALTERNATIVES: 1000000000\n1: 1,2", "past the limit"),
        (b"&~~???~~~???", "past the limit"),
        (b"101\n111", "holds 2 tournaments"),
        (b"+BP_", "GAP"),
        (b"p cnf 1 1\n1 0", "DIMACS"),
        (b"PK\x03\x04junk", "workbook"),
        (b'{"a": 1}', "not saved by Tournaments"),
        (b'{"format": "tournaments", "version": 99}', "Upgrade"),
        (b"Home,Away,FT\na,b,2-1\nb,c,3-0\na,c,02-Jan", "Line 4 has '02-Jan'"),
        (b"Season,Home,Away\n2018-19,a,b", "no column clearly says who won"),
        (b"2018-19,a,b\n2018-19,b,c\n2018-19,c,a", "no column clearly says who won"),
        (b"home,away,round,attendance\na,b,1,300", "no column clearly says who won"),
        (b"a,b,1,30000\nb,c,2,25000\nc,a,3,41000", "no column clearly says who won"),
        (workbook([["", "a", "b"], ["a", "0", "=1"], ["b", "0", "0"]]), "C2 holds a formula"),
        (b"Home,Away,Winner\na,b,c", "neither a nor b"),
        ((ELECTION + "1: 1,2,2").encode(), "candidate b twice"),
        ((ELECTION + "1: 1,4").encode(), "candidate 4"),
    ],
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(TournamentError, match=message):
        read_tournament(content)


def test_a_missing_file(tmp_path):
    with pytest.raises(FormatError, match="No such file"):
        read_tournament(tmp_path / "absent.csv")


def test_ties_are_broken_aloud_or_refused():
    results = b"home,away,score\nb,a,1-1\nb,c,2-0\nd,c,0-0\na,c,0-1\nd,a,1-0\nb,d,1-0"
    with pytest.warns(TieWarning, match="b→a, c→d"):
        assert read_tournament(results).has_arc("b", "a")
    assert read_with_notes(results).tie_broken == (("b", "a"), ("c", "d"))
    with pytest.raises(NotATournamentError, match="b and a, c and d"):
        read_tournament(results, strict=True)
    assert read_with_notes(b"a b\nb c", strict=False).tie_broken == (("a", "c"),)


def test_unranked_candidates():
    election = (ELECTION + "3: 1\n1: 2,1,3\n1: {2, 1},3").encode()
    assert read_tournament(election).has_arc("a", "b")
    assert read_tournament(election, unranked="ignored").has_arc("b", "a")
    assert "count as last" in str(read_with_notes(election))


def test_columns_can_be_named():
    table = b"n,p,q,u,v,w\n1,a,b,1,0,7\n2,b,c,1,0,7\n3,a,c,0,1,7"
    with pytest.raises(FormatError, match="Name the columns"):
        read_tournament(table)
    columns = {"first": "p", "second": "Q", "first_score": "u", "second_score": 5}
    assert read_tournament(b"Home,Away,FT,HT\na,b,2-1,0-1", columns={"score": "HT"}).arcs == {("b", "a")}
    assert read_tournament(table, columns=columns).arcs == {("a", "b"), ("b", "c"), ("c", "a")}


@given(oracle.tournaments(2, 9))
def test_round_trips(T):
    assert read_tournament(to_digraph6(T).encode()) == T
    assert read_tournament(dump_document(T).encode()) == T
    assert read_tournament(str(T.to_numpy().tolist()).encode()) == T


def test_digraph6_with_a_long_size():
    T = tn.random_tournament(70, seed=0)
    assert read_tournament(to_digraph6(T).encode()) == T


SEEDS = [text.encode() for text in NAMED.values()] + [
    (ELECTION + "3: 1\n1: {2,1},3").encode(),
    b"2\n1,a\n2,b\n3,3,1\n3,1,2",
    b"3\n0 1 0\n0 0 1\n1 0 0",
    b"&BP_\n",
    b"101",
    dump_document(tn.paley_tournament(3)).encode(),
    workbook([["a", "b"], ["b", "c"], ["c", "a"]]),
]


@settings(max_examples=1500)
@given(
    st.sampled_from([b"", *SEEDS]),
    st.lists(
        st.tuples(
            st.integers(0, 200),
            st.integers(0, 9),
            st.binary(max_size=6) | st.text('01279 ,;\t\n"-:{}[]&~#.xNe²', max_size=12).map(str.encode),
        ),
        max_size=4,
    ),
)
def test_any_bytes_give_a_result_or_our_own_error(content, edits):
    for at, cut, insert in edits:
        at %= len(content) + 1
        content = content[:at] + insert + content[at + cut :]
    with contextlib.suppress(TournamentError):
        assert isinstance(read_with_notes(content).tournament, tn.Tournament)


@pytest.mark.parametrize(
    ("name", "options", "vertices", "tied", "triangles", "fas"),
    [
        ("preflib/00052-00000007.soc", {}, 5, 0, 1, 1),
        ("preflib/00049-00000001.soc", {}, 12, 0, 28, 8),
        ("preflib/00035-00000002.soc", {}, 15, 3, 4, 2),
        ("preflib/00045-00000006.soc", {}, 57, 0, 109, 27),
        ("preflib/00002-00000005.soi", {}, 9, 0, 0, 0),
        ("preflib/00002-00000005.soi", {"unranked": "ignored"}, 9, 0, 1, 1),
        ("preflib/legacy/00002-00000005.soi", {"unranked": "ignored"}, 9, 0, 1, 1),
        ("preflib/00043-00000001.soi", {}, 28, 62, 0, 0),
        ("preflib/00043-00000001.soi", {"unranked": "ignored"}, 28, 199, 16, 9),
        ("preflib/00006-00000010.toc", {}, 24, 0, 2, 1),
        ("preflib/00005-00000001.toi", {}, 6, 0, 0, 0),
        ("preflib/00005-00000001.toi", {"unranked": "ignored"}, 6, 0, 1, 1),
        ("sports/footballcsv-eng1-2018-19.csv", {}, 20, 55, 35, 12),
        ("sports/six_nations.csv", {"where": {"Year": 2020}}, 6, 0, 2, 1),
        ("sports/six_nations.csv", {"where": {"Year": 2021}}, 6, 0, 4, 2),
        ("sports/six_nations.csv", {"where": {"year": "2023"}}, 6, 0, 0, 0),
        ("sports/cricket-wc2023.csv", {"first_rows": 45}, 10, 0, 20, 6),
        ("sports/cricket-wc2023.csv", {}, 10, 2, 18, 6),
        ("sports/cricket-wc2023-correct.csv", {"first_rows": 45}, 10, 0, 14, 5),
        ("sports/dominance-bonobos.csv", {}, 6, 1, 0, 0),
        ("sports/dominance-caribou.csv", {}, 20, 13, 18, 7),
        ("fas/pal11", {}, 11, 0, 55, 20),
        ("fas/pal19", {}, 19, 0, 285, 64),
    ],
)
def test_published_files(data, name, options, vertices, tied, triangles, fas):
    reading = read_with_notes(data / name, **options)
    T, broken = reading.tournament, set(reading.tie_broken)
    assert (len(T), len(broken)) == (vertices, tied)
    assert sum(not oracle.loop(t) & broken for t in T.triangles()) == triangles
    found = tn.min_feedback_arc_set(T, None).value
    assert fas <= found <= fas + tied  # the reference value leaves tied pairs out


@pytest.mark.parametrize("p", [23, 31])
def test_lolib_paley(data, p):
    assert read_tournament(data / f"fas/pal{p}") == tn.paley_tournament(p)


def test_nautys_forms_agree(data):
    for index in range(1, 13):
        forms = (read_tournament(data / f"nauty/gentourng-5.{form}", index=index) for form in ("txt", "d6"))
        assert nx.is_isomorphic(*(T.to_networkx() for T in forms))
    assert len(read_tournament(data / "nauty/gentourng-4-zh-wrong-header.d6", index=1)) == 4


@pytest.mark.parametrize(
    ("text", "ranking"),
    [
        ("Ann,0,0,2\nBo,2,0,2\nCy,0,0,0", "Bo Ann Cy"),  # 0 and 2 are not headings
        ("Ann,0,1,2,3\nBo,0,0,1,1\nCy,0,0,0,1\nDi,0,0,0,0", "Ann Bo Cy Di"),
        ("Ann,x,1,2,3\nBo,0,x,1,1\nCy,0,0,x,1\nDi,0,0,0,x", "Ann Bo Cy Di"),
        ("A,H\nH,D\nA,D", "A H D"),  # D is not a draw
        ("A,3-1,H\nH,3-1,D\nA,3-1,D", "A H D"),
        ("Home,Away,FTR\nD,A,A\nD,H,A\nA,H,A", "H A D"),  # A is "away"
        ("Home,Away,Result\nD,A,A\nD,H,A\nA,H,A", "H A D"),
        ("first,second\nsecond,third\nfirst,third", "first second third"),
        ("first,second,third\n0,1,1\n0,0,1\n0,0,0", "first second third"),
    ],
)
def test_names_and_counts_are_not_taken_for_headings_or_results(text, ranking):
    assert set(tn.read_tournament(text.encode()).arcs) == set(itertools.combinations(ranking.split(), 2))
