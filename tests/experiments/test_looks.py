"""A policy's label, and the user's own figure."""

import pandas as pd
import pytest
import yaml
from helpers import BASE, Checkout, contents, make_run
from PIL import Image

import incentive_bandits as ib
from incentive_bandits.cli import main
from incentive_bandits.dag.simulate import run_name
from incentive_bandits.experiments.folder import EXPERIMENT_FILES, FIGURE_FILES

LABEL = r"=<b>$\x_1$ 50%"
LABELLED = {"mine": {"kind": "ucb1", "label": LABEL}, "plain": "greedy"}
PLOTS = """from shade import COLOUR
def draw(results, figure):
    paid = results.summary.query("metric == 'compensation'")
    figure.subplots().bar(paid["policy"], paid["mean"], color=COLOUR)
"""


def test_a_label_is_no_part_of_a_run():
    assert run_name(make_run(LABELLED["mine"])) == run_name(make_run("ucb1"))


@pytest.mark.parametrize("label", [["a", "b"], 3, "", "two\nlines", "x" * 101])
def test_a_label_is_one_line_of_text(label):
    with pytest.raises(ib.InputError, match=r"policies\.p\.label: should be text"):
        ib.Experiment(**BASE, policies={"p": {"kind": "ucb1", "label": label}})


def test_a_label_in_a_file_stays_as_it_is_written(tmp_path):
    text = "based_on: as_written.abrupt\npolicies: {ducb: {label: 1.10}, ucb1: {label: true}}"
    (tmp_path / "e.yaml").write_text(text)
    points = ib.Experiment.from_file(tmp_path / "e.yaml")._points
    assert [point.label for point in points] == ["true", "", "1.10"]


@pytest.mark.slow
def test_readers_see_the_label_as_text_and_programs_see_the_name(tmp_path):
    ib.simulate(ib.Experiment(**BASE, policies=LABELLED)).save(tmp_path)
    results = ib.load_results(tmp_path)
    assert results.labels == {"mine": LABEL, "plain": "plain"} and LABEL in repr(results)
    assert [text.get_text() for text in results.plot().legends[0].get_texts()] == [LABEL, "plain"]
    for file in ("summary.csv", "curves.csv"):
        assert set(pd.read_csv(tmp_path / file)["policy"]) == {"mine", "plain"}
    assert "=&lt;b&gt;" in (page := (tmp_path / "summary.html").read_text()) and LABEL not in page
    assert r"\_1\$ 50\%" in (tmp_path / "summary.tex").read_text()


@pytest.mark.slow
def test_a_ranking_shows_labels_and_keeps_them_apart(tmp_path):
    policies = LABELLED | {"plain": {"kind": "greedy", "label": "frugal"}}
    comparison = ib.compare(BASE | {"policies": policies})
    shown = [text.get_text() for text in comparison.plot().axes[0].get_yticklabels()]
    for name in (f"{LABEL} (yours)", "frugal (yours)", "frugal (short list)"):
        assert name in shown and name in repr(comparison)
    comparison.save(tmp_path)
    assert {"mine", "plain", "frugal"} < set(pd.read_csv(tmp_path / "ranking.csv")["policy"])


def write(folder, plots=PLOTS, figure="plots.py:draw"):
    (folder / "plots.py").write_text(plots)
    (folder / "shade.py").write_text("COLOUR = '#ff0000'")
    (folder / "e.yaml").write_text(yaml.safe_dump(BASE | {"policies": LABELLED, "figure": figure}))
    return ["run", str(folder / "e.yaml"), "--out", str(folder / "out")]


def colours(file):
    return {colour for _, colour in Image.open(file).convert("RGB").getcolors()}


@pytest.mark.slow
def test_run_saves_the_users_figure(tmp_path):
    assert main(write(tmp_path)) == 0
    assert set(contents(tmp_path / "out")) == {*EXPERIMENT_FILES, *FIGURE_FILES}
    assert (255, 0, 0) in colours(tmp_path / "out/figure.png")
    assert (tmp_path / "out/figure.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.slow
def test_a_function_gets_the_results_and_the_house_style(tmp_path):
    seen = []

    def draw(results, figure):
        axes = figure.subplots()
        seen.extend([type(results), axes.spines["top"].get_visible()])
        seen.extend(line.get_color() for line in axes.plot([[0, 0], [1, 1]]))

    results = ib.simulate(ib.Experiment(**BASE, policies=LABELLED, figure=draw))
    results.save(tmp_path)
    ours = [line.get_color() for line in results.plot().axes[0].lines]
    assert seen == [ib.Results, False, *ours]


@pytest.mark.slow
def test_a_label_stays_text_in_the_users_figure(tmp_path):
    """Matplotlib would fail on this label, if it took it for mathematics."""
    plots = "def draw(results, figure):\n    figure.suptitle(results.labels['mine'])"
    assert main(write(tmp_path, plots)) == 0 and (tmp_path / "out/figure.png").exists()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("results.summary['oops']", "plots.py, line 2: your figure raised KeyError: 'oops'"),
        (r"figure.suptitle(r'$\oops$')", "plots.py, line 1: your figure raised ValueError"),
        ("pass", "your figure is empty"),
    ],
)
def test_a_fault_in_the_figure_loses_no_result(tmp_path, capsys, body, message):
    assert main(write(tmp_path, f"def draw(results, figure):\n    {body}")) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line and "The results are saved" in line
    assert set(contents(tmp_path / "out")) == set(EXPERIMENT_FILES)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"figure": "gone.py:draw"}, "figure: there is no file"),
        ({"figure": "plots.py"}, "as my.py:name"),
        ({"figure": ["plots.py:draw"]}, "name one function"),
        ({"figure": "plots.py:drew"}, "Did you mean 'draw'"),
        ({"plots": "def draw(results): pass"}, "takes (results, figure)"),
        ({"plots": "\ndef draw(:"}, "line 2 raised SyntaxError"),
    ],
)
def test_a_figure_that_cannot_be_called_is_refused_at_once(tmp_path, capsys, changes, message):
    assert main(write(tmp_path, **changes)) == 2
    assert message in capsys.readouterr().err and not (tmp_path / "out").exists()


@pytest.mark.slow
def test_in_the_workflow_an_edit_to_the_figure_the_style_or_a_label_only_redraws(tmp_path):
    write(tmp_path)
    (tmp_path / "mine.yaml").write_text("paper: {}\nexperiments: [e.yaml]")
    checkout, out = Checkout(tmp_path, "mine.yaml"), tmp_path / "paper_figures/experiments/e"

    def dates():
        return {file: file.stat().st_mtime_ns for file in (tmp_path / "results/runs").iterdir()}

    checkout.run("experiments")
    simulated = dates()
    assert len(simulated) == 2 and (255, 0, 0) in colours(out / "figure.png")
    assert "Nothing to be done" in checkout.run("experiments")
    checkout.edit("shade.py", "ff0000", "0000ff")
    checkout.run("experiments")
    assert (0, 0, 255) in colours(out / "figure.png")
    checkout.edit("mine.yaml", "paper:", "style: {width: 4, colours: {mine: lime}}\npaper:")
    assert "warning" not in checkout.run("experiments")
    assert Image.open(out / "figure.png").width == 4 * 150
    assert (0, 255, 0) in colours(out / "totals.png")
    checkout.edit("e.yaml", "50%", "60%")
    checkout.edit("plots.py", '"mean"', '"oops"')
    assert "plots.py, line 4: your figure raised KeyError" in checkout.run(
        "experiments", fails=True
    )
    assert "60%" in ib.load_results(out).labels["mine"] and dates() == simulated
