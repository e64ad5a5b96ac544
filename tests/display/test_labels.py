"""Words on figures stay apart, and names read as English."""

from itertools import combinations

import numpy as np
import pytest
from matplotlib.text import Text

from incentive_bandits.display import labels, names, style
from incentive_bandits.display.settings import value_title
from incentive_bandits.support.words import counted


@pytest.mark.parametrize(
    ("wanted", "expected"),
    [
        ([2, 5, 8], [2, 5, 8]),
        ([5, 5, 5], [4, 5, 6]),
        ([0, 0, 8], [0.5, 1.5, 8]),
        ([2, 10, 10], [2, 8.5, 9.5]),
    ],
)
def test_labels_move_only_to_clear_each_other_and_the_edges(wanted, expected):
    assert list(labels.spread(np.array(wanted), np.ones(3), 0, 10)) == expected


def test_lines_that_end_together_get_separate_names_that_stay_text():
    figure = style.Sheet(2.5)
    axes = figure.subplots()
    given = ["a $\\oops$", "two\nlines", "c"]
    labels.label_lines(axes, [labels.LineEnd(name, 1, 0.5, "k") for name in given])
    labels.headline(figure, "A long message about $\\oops$ " * 4, "And its detail " * 9)
    figure.draw_without_rendering()
    boxes = [Text.get_window_extent(text) for text in axes.texts]
    assert len(boxes) == 3 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(axes.bbox.x1 < box.x0 and box.x1 < figure.bbox.x1 for box in boxes)
    assert figure.artists[0].get_window_extent().y0 > axes.bbox.y1


def test_counts_and_lists_read_as_english():
    assert [names.out_of(n, 6) for n in (0, 4, 6)] == ["none of the 6", "4 of the 6", "all 6"]
    assert [names.listed("abc"[:n]) for n in (1, 2, 3)] == ["a", "a and b", "a, b and c"]
    assert [counted(n, "arm") for n in (1, 2.0, 10**7)] == ["1 arm", "2 arms", "10,000,000 arms"]
    assert [names.capital(text) for text in ("ε-greedy", "the UCB")] == ["ε-greedy", "The UCB"]
    assert value_title("noise", "gaussian sd 0.5") == "Gaussian (sd 0.5)"
