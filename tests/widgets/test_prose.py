from tournament_widgets.app.prose import Prose


def test_prices_are_not_mathematics(tmp_path):
    prose = Prose({}, tmp_path, {})
    assert prose.of("Tickets cost $5 and $6.") == "<p>Tickets cost $5 and $6.</p>\n"
    assert "<math" in prose.of("There are $5k$ vertices.")
