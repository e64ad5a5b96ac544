"""Any name can be read in the tables and pictures, and so can a picture that is printed in grey."""

import warnings

import pandas as pd
import pytest
from helpers import BASE, compile_latex
from matplotlib.text import Text

import incentive_bandits as ib
from incentive_bandits.display import latex
from incentive_bandits.display.formats import Table
from incentive_bandits.experiments import plots
from incentive_bandits.support.errors import InputWarning


def test_every_character_that_gets_no_notice_compiles(tmp_path):
    characters = sorted({*latex.NATIVE, *latex.ESCAPES, "e\u0301"})
    table = Table(["Δ-UCB (α≥2, √t)"], [[f"{c}x{c}{c}"] for c in characters])
    assert table.latex_notices() == []
    (tmp_path / "t.tex").write_text(table.latex(), encoding="utf-8")
    compile_latex(tmp_path, tmp_path / "t.tex")


@pytest.mark.slow
def test_names_in_another_script_get_one_notice_for_the_pictures_and_one_for_latex(tmp_path):
    means = pd.DataFrame({"うどん": [0.2], "そば": [0.7], "soup": [0.4]}).assign(t=1)
    settings = BASE | {"environment": means, "policies": {"貪欲 v2": "greedy", "ucb1": "ucb1"}}
    results = ib.simulate(ib.Experiment(**settings))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        results.save(tmp_path)
    pictures, tex = (str(warning.message) for warning in caught)
    key = "[1] is 貪欲, [2] is うどん, [3] is そば"
    assert key in pictures and key in (tmp_path / "summary.html").read_text(encoding="utf-8")
    assert "summary.tex" in tex and "貪欲 v2" in tex
    with pytest.warns(InputWarning):
        assert "[1] v2" in [text.get_text() for text in results.plot().findobj(Text)]


def test_the_ranking_has_stand_ins_too_and_marks_the_schemes_that_may_be_best():
    comparison = ib.compare(BASE | {"repetitions": 32, "policies": {"貪欲": "greedy"}})
    with pytest.warns(InputWarning, match="貪欲"):
        figure = comparison.plot()
    figure.draw_without_rendering()
    assert "[1] (yours)" in [label.get_text() for label in figure.axes[0].get_yticklabels()]
    marks = [line.get_marker() for line in figure.axes[0].lines if len(line.get_xdata()) == 1]
    assert marks == ["o" if may else "x" for may in comparison.ranking["may_be_best"]]
    assert set(marks) == {"o", "x"}


@pytest.mark.parametrize("count", [3, 10])
def test_no_two_curves_differ_by_colour_alone(count):
    policies = {f"p{n}": "ucb1" for n in range(count)}
    results = ib.simulate(ib.Experiment(**BASE, policies=policies))
    lines = plots.draw_curves(results).axes[0].lines
    assert len({(line.get_marker(), line.get_linestyle()) for line in lines}) == count
