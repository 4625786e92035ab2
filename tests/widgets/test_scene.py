from itertools import pairwise

import pytest

from tournament_widgets.scene.layouts import Line
from tournament_widgets.scene.text import Symbol, runs, typeset, width


def test_only_symbols_are_set_as_mathematics():
    assert runs("x̄₁→x¹₁₂, ν") == [
        Symbol("x", True, "", "1"), "→", Symbol("x", False, "1", "12"), ", ", Symbol("ν", False, "", ""),
    ]  # fmt: skip
    assert runs("$x_1$ <b> Νίκος CO₂") == ["$x_1$ <b> Νίκος CO₂"]
    (_, above, below), _ = typeset("x¹₂", 20, "middle")
    assert above.dy < below.dy and abs(above.dx - below.dx) < 1


@pytest.mark.parametrize("n", [1, 5, 12, 30, 200])
@pytest.mark.parametrize("name", ["{}", "Team {}", "Wolverhampton Wanderers Football Club {}", "東京{}"])
def test_names_stay_inside_their_own_vertex(n, name):
    line = Line([name.format(i) for i in range(n)])
    pairs = [line.vertex(v) for v in line.order]
    for box, label in pairs:
        assert width(label.text) * label.size <= (box.h if label.angle else box.w)
    for (left, _), (right, _) in pairwise(pairs):
        assert right.x - left.x > left.w


def test_a_league_of_twenty_keeps_its_names_whole():
    names = ["Manchester United FC", "Manchester City FC", *(f"Team {i}" for i in range(18))]
    line = Line(names)
    assert [line.vertex(name)[1].text.replace("\n", " ") for name in names] == names


def test_backward_arcs_go_above_and_forward_arcs_below():
    line = Line(range(4))
    assert line.arc((3, 0)).at(0.5)[1] < line.arc((2, 1)).at(0.5)[1] < line.y < line.arc((1, 2)).at(0.5)[1]
    tip, corner, _ = line.arc((3, 0)).head
    assert tip[0] < corner[0]
