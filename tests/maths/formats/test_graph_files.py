import pytest

from tournaments import TournamentError, read_tournament

pytestmark = pytest.mark.filterwarnings("error::tournaments.TieWarning", "error::tournaments.GuessWarning")


def arcs(text):
    return {f"{tail}{head}" for tail, head in read_tournament(text.encode()).arcs}


@pytest.mark.parametrize(
    ("body", "wanted"),
    [
        ("a -> b; b -> c; c -> a", "ab bc ca"),
        ("a -> b [dir=back]; b -> c; a -> c", "ba bc ac"),
        ('a -> b [dir="back"]; b -> c; a -> c', "ba bc ac"),
        ('a -> b ["dir"="back"]; b -> c; a -> c', "ba bc ac"),
        ("a -> b -> c [dir=back]; a -> c [weight=0]", "ba cb ac"),
        ("edge [dir=back]; a -> b; b -> c; a -> c [dir=forward]", "ba cb ac"),
        ('a -> b; EDGE ["dir"=back]; b -> c; edge [color=red]; a -> c', "ab cb ca"),
        ("edge [dir=back]; a -> b; edge [dir=forward]; b -> c; a -> c", "ba bc ac"),
        ("{ edge [dir=back]; a -> b } { b -> c } a -> c", "ba bc ac"),
        ("{ a -> b } edge [dir=back]; subgraph s { { b -> c } } a -> c", "ab cb ca"),
        ("subgraph s { edge [dir=back] } a -> b; subgraph s { b -> c } subgraph t { a -> c }", "ab cb ac"),
        ("node [dir=back]; dir=back; a -> b -> c -> a", "ab bc ca"),
        ("edge [dir=none]; a -> b -> c -> a [dir=forward]", "ab bc ca"),
        ('a:n -> b:p:s; "b":e -> c; c -> a:"w:x"; "c":n [color=red]', "ab bc ca"),
        ('"a:b" -> "a:c":n; "a:c" -> a; a -> "a:b"', "a:ba:c a:ca aa:b"),
        ('"edge" [dir=back]; "edge" -> b', "edgeb"),
        ("a -> {b c}; b -> c", "ab ac bc"),
        ("{a:n b} -> c [dir=back]; a -> b", "ca cb ab"),
        ("a -> {edge [dir=back]; b -> c} -> d; d -> a", "ab ac cb bd cd da"),
        ("1 [label=a]; 1 -> {2 [label=b]}", "ab"),
    ],
)
def test_dot_arcs_point_as_graphviz_draws_them(body, wanted):
    assert arcs(f"digraph {{ {body} }}") == set(wanted.split())


def test_a_strict_dot_graph_has_each_edge_once():
    assert arcs("strict digraph { a -> b; a -> b [dir=back]; b -> c; edge [dir=back]; b -> c; a -> c }") == {
        "ba",
        "bc",
        "ca",
    }


def test_declared_dot_vertices_come_first():
    assert list(read_tournament(b"digraph { a -> b -> c -> a; c }")) == ["c", "a", "b"]


@pytest.mark.parametrize("body", ["a -> b [dir=both]", 'a -> b [dir="none"]', "edge [dir=none]; a -> b"])
def test_a_dot_edge_needs_one_arrowhead(body):
    with pytest.raises(TournamentError, match=r"a -> b has dir=(both|none)"):
        arcs(f"digraph {{ {body} }}")


VERTICES = '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n'


@pytest.mark.parametrize(
    "rest",
    [
        "*Arcs\n1 2\n2 3\n3 1\n*Edges\n",
        "*Edges\n% none\n*Arcs\n1 2\n\n2 3\n*Arcs\n3 1",
        '*Arcs :1 "beat"\n1 2 2\n2 1 1\n2 3 1\n3 1 1',
        "*Arcslist\n1 2\n2 3\n3 1",
        "*Matrix\n0 1 0\n0 0 1\n1 0 0",
    ],
)
def test_pajek(rest):
    assert arcs("*Network league\n" + VERTICES + rest) == {"ab", "bc", "ca"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (VERTICES + "*Arcslist\n1 2 3\n2 3", "Arcslist' is not read"),
        (VERTICES + "*Arcs\n1 2\n*Arcslist\n3 1 2", "Arcslist' is not read"),
        (VERTICES + "*Arcs\n1 2\n2 3\n*Edges\n1 3", "undirected"),
        (VERTICES + "*Edgeslist\n1 2 3", "undirected"),
        (VERTICES + '*Arcs :1 "won"\n1 2\n*Arcs :2 "lost"\n2 3', "lost.* is not read"),
        (VERTICES + "*Arcs\n1 2\n*Matrix\n0 0 0\n0 0 1\n1 0 0", "Matrix' is not read"),
        (VERTICES + "*Arcs\n1 2\n2 3\n3 1\n*Partition p\n*Vertices 3\n1\n1\n2", "is not read"),
        ("*Vertices 3\n*Arcs :1\n1 2\n2 3\n3 1", "number of vertices"),
        ('*Vertices 3\n1 "a"\n2 "b"\n3 "a"\n*Arcs\n1 2\n3 2', "same label"),
    ],
)
def test_pajek_that_networkx_would_misread_is_refused(text, message):
    with pytest.raises(TournamentError, match=message):
        arcs(text)


def test_gexf_as_gephi_writes_it_today():
    text = """<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph defaultedgetype="directed">
        <nodes><node id="0" label="a"/><node id="1" label="b"/></nodes>
        <edges><edge id="0" source="1" target="0"/></edges></graph></gexf>"""
    assert arcs(text) == {"ba"}
