"""Seeds were released on numpy's stream, which the dice must follow."""

import numpy as np
import pytest

from tournaments.core.dice import Dice


@pytest.mark.parametrize("seed", [0, 1, 2**32, 3**100])
def test_the_dice_follow_numpy(seed):
    dice, rng = Dice(seed), np.random.default_rng(seed)
    assert dice.fractions(700) == rng.random(700).tolist()
    for sides, count in ((3, 1), (6, 4999), (9, 0), (12, 70), (15, 9001)):
        assert dice.rolls(sides, count) == rng.integers(sides, size=count, dtype=np.uint8).tobytes()
