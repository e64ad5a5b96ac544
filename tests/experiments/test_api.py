"""The public API and the files of `incentive-bandits run`."""

import json
import zipfile

import numpy as np
import pandas as pd
import pytest
import yaml
from helpers import BASE, EXAMPLES, ROOT, compile_latex, contents

import incentive_bandits as ib
from incentive_bandits.cli import main
from incentive_bandits.experiments import plots
from incentive_bandits.experiments.folder import EXPERIMENT_FILES

AWKWARD = "=A1 & <b>$x_1%"
UCB1, WINDOW = {"kind": "ucb1"}, {"kind": "swucb", "tau": 20}


def simulate(policies, **changes):
    return ib.simulate(ib.Experiment(**BASE | changes, policies=policies))


def run_file(folder, policies, **changes):
    file = folder / "e.yaml"
    file.write_text(yaml.safe_dump(BASE | changes | {"policies": policies}, sort_keys=False))
    return main(["run", str(file), "--out", str(folder / "out")])


def test_every_public_name_loads():
    assert [getattr(ib, name).__name__ for name in ib.__all__] == ib.__all__


@pytest.mark.slow
def test_the_example_runs_and_reopens(tmp_path, capsys):
    assert main(["run", str(EXAMPLES / "seasons.yaml"), "--out", str(tmp_path)]) == 0
    assert "restarted" in capsys.readouterr().out
    assert set(contents(tmp_path)) == set(EXPERIMENT_FILES)
    summary = pd.read_csv(tmp_path / "summary.csv")
    assert list(summary) == ["policy", "metric", "mean", "se", "repetitions"]
    results = ib.load_results(tmp_path)
    pd.testing.assert_frame_equal(results.summary, summary, check_dtype=False)
    paid = results.totals.query("policy == 'window'")["compensation"]
    assert summary.loc[0, ["mean", "se"]].tolist() == pytest.approx([paid.mean(), paid.sem()])
    assert len(results.curves) == 3 * 4 * 4000


def test_adding_renaming_and_reordering_move_no_number():
    alone = simulate({"a": WINDOW}).summary
    among = simulate({"first": UCB1, "b": {"xi": 0.6, "tau": [30, 20.0], "kind": "SWUCB"}}).summary
    assert among.query("tau == 20")["mean"].tolist() == alone["mean"].tolist()


@pytest.mark.slow
def test_sweeps_multiply_shared_lists_and_each_policys_own(tmp_path):
    environment = BASE["environment"] | {"means": [[0.8, 0.3], [0.9, 0.5, 0.1]]}
    policies = {"a": UCB1, "b": {"kind": "swucb", "tau": {"c": np.array([1, 2])}}}
    results = simulate(policies, environment=environment, seed=range(2), repetitions=[1, 4])
    assert results.summary.groupby("policy").size().to_dict() == {"a": 3 * 8, "b": 3 * 16}
    assert list(results.summary)[5:] == ["seed", "environment.means", "tau.c"]
    results.save(tmp_path)
    pd.testing.assert_frame_equal(ib.load_results(tmp_path).summary, results.summary)


@pytest.mark.parametrize(("runs", "points"), [(10, 2000), (11, 1000), (101, 100)])
def test_large_sweeps_keep_fewer_curve_points(runs, points):
    curves = simulate({"a": UCB1}, seed=range(runs), horizon=2000, repetitions=1).curves
    assert (curves["t"].nunique(), curves["t"].max()) == (points, 2000)


def test_a_trace_adds_up_to_its_run():
    experiment = ib.Experiment(**BASE | {"repetitions": 1}, policies={"a": WINDOW})
    steps = ib.trace(experiment, "a")
    assert steps["compensation"].sum() == pytest.approx(ib.simulate(experiment).summary["mean"][0])
    np.testing.assert_allclose(steps["feedback"], steps["reward"] + 0.4 * steps["compensation"])


@pytest.mark.slow
def test_names_stay_text_everywhere(tmp_path):
    names = [AWKWARD, "../../escape", r"_$\frac$ | [x]", "ε-greedy"]
    assert run_file(tmp_path, dict.fromkeys(names, UCB1)) == 0
    out = tmp_path / "out"
    assert set(contents(tmp_path)) == {"e.yaml", *(f"out/{name}" for name in EXPERIMENT_FILES)}
    for file in ("summary.csv", "curves.csv"):
        assert pd.read_csv(out / file)["policy"][0] == f"'{AWKWARD}"
    for file in ("summary.html", "summary.md"):
        assert "<b>" not in (out / file).read_text()
        assert "=A1 &amp; &lt;b&gt;" in (out / file).read_text()
    labels = ib.load_results(out).plot().legends[0].get_texts()
    assert [label.get_text() for label in labels] == names
    assert not any(label.get_parse_math() for label in labels)
    assert r"=A1 \& \textless{}b\textgreater{}\$x\_1\%" in (out / "summary.tex").read_text()
    compile_latex(tmp_path, out / "summary.tex")


@pytest.mark.slow
def test_earlier_results_survive_a_run_that_fails_midway(tmp_path):
    assert run_file(tmp_path, {"a": UCB1}) == 0
    before = contents(tmp_path / "out")
    runaway = {"a": {"kind": "greedy"}, "b": {"kind": "swucb", "tau": 1}}
    assert run_file(tmp_path, runaway, drift={"kind": "linear", "slope": 1e9}) == 2
    assert contents(tmp_path / "out") == before


def test_results_never_replace_an_input(tmp_path, capsys):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "curves.csv").write_text("t,a,b\n1,0.1,0.2\n")
    assert (
        run_file(tmp_path, {"a": UCB1}, environment={"kind": "table", "path": "out/curves.csv"})
        == 2
    )
    assert "would replace" in capsys.readouterr().err


def test_damaged_and_newer_results_are_refused(tmp_path):
    whole = (ROOT / "tests" / "releases" / "format1" / "results.npz").read_bytes()
    middle = whole.index(b"0/steps.npy") - 60
    flipped = whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]
    for damaged in (whole[:-40], b"", flipped):
        (tmp_path / "results.npz").write_bytes(damaged)
        with pytest.raises(ib.InputError, match="truncated or damaged"):
            ib.load_results(tmp_path)
    with zipfile.ZipFile(tmp_path / "results.npz", "w") as archive:
        archive.writestr("header.json", json.dumps({"format_version": 99}))
    with pytest.raises(ib.InputError, match="format version 99"):
        ib.load_results(tmp_path)


def test_format_1_opens_whole():
    """These files stand for what users have stored. Never regenerate them."""
    folder = ROOT / "tests" / "releases" / "format1"
    results = ib.load_results(folder)
    for name in ("summary", "curves"):
        stored = pd.read_csv(folder / f"{name}.csv", dtype={"tau": "Int64"})
        pd.testing.assert_frame_equal(getattr(results, name), stored, check_dtype=False)
    again = ib.simulate(ib.Experiment.from_file(folder / "experiment.yaml"))
    pd.testing.assert_frame_equal(again.totals, results.totals)


def test_cores_change_no_number():
    experiment = ib.Experiment(
        **BASE | {"repetitions": [3, 900]}, policies={"a": WINDOW, "b": UCB1}
    )
    one, three = ib.simulate(experiment), ib.simulate(experiment, cores=3)
    for name in ("summary", "curves", "totals"):
        pd.testing.assert_frame_equal(getattr(one, name), getattr(three, name), check_exact=True)
    with pytest.raises(ib.InputError, match="cores should be"):
        ib.simulate(experiment, cores=0)


@pytest.mark.slow
def test_a_tilde_is_the_home_folder_in_every_path(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "home").mkdir()
    (tmp_path / "home/m.csv").write_text("t,a,b\n1,0.1,0.2\n")
    (tmp_path / "home/p.py").write_text("def choose(bandit, rng): return 0")
    settings = BASE | {"environment": {"kind": "table", "path": "~/m.csv"}}
    settings["policies"] = {"p": {"kind": "custom", "use": "~/p.py:choose"}}
    (tmp_path / "home/e.yaml").write_text(yaml.safe_dump(settings))
    ib.simulate("~/e.yaml").save("~/res")
    assert ib.load_results("~/res").summary["mean"][1] == pytest.approx(12)
    assert [path.name for path in tmp_path.iterdir()] == ["home"]


def test_pythons_own_values_are_accepted(tmp_path):
    horizons = np.geomspace(8, 512, 7)
    assert (horizons % 1).any()
    policy = {
        "kind": "ucb1",
        "exploration": pd.Series([1, 2]),
        "restart_every": pd.Series([None, 5]),
    }
    results = simulate({"a": policy}, horizon=horizons, drift=None)
    assert results.summary["horizon"].unique().tolist() == [8, 16, 32, 64, 128, 256, 512]
    whole = results.summary.query("horizon == 8 and exploration == 2 and restart_every.isna()")
    plain = simulate({"a": UCB1}, horizon=8, drift="none")
    assert whole["mean"].tolist() == plain.summary["mean"].tolist()
    never = simulate({"a": UCB1 | {"restart_every": [None, 5, 9]}})
    assert len(never.plot().axes[0].lines) == 2 and "none" in repr(never)


def test_results_show_their_summary_and_keep_the_arms_names():
    results = simulate({AWKWARD: UCB1}, environment=pd.DataFrame({"t": [1], "$x": 0.2, "y": 0.7}))
    mean = f"{results.summary['mean'][0]:.1f}"
    assert mean in results._repr_html_() and "<b>" not in results._repr_html_()
    figure = plots.draw_means([results._records[0][0]])
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["$x", "y"]
    assert [line.get_ydata()[-1] for line in figure.axes[0].lines] == [0.2, 0.7]
