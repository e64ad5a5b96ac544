"""What counts as identical, as noise and as different, on tables whose answers are known."""

import io

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT

from incentive_bandits import Experiment, InputError, simulate
from incentive_bandits.changes import noise, sources, values, words
from incentive_bandits.changes.comparison import DIFFERENT, IDENTICAL, NOTHING, WITHIN, compare
from incentive_bandits.changes.sources import Results
from incentive_bandits.display.formats import csv_bytes

TABLE = "breakpoints,gamma_c,regret_ucb1,regret_ucb1_se,regret_my_own,regret_my_own_se\n"
SHIPPED = sources.in_folder(ROOT / "paper_figures")


def between(old, new, name="p/table2.csv"):
    return compare(Results("old", {name: old.encode()}), Results("new", {name: new.encode()}))


def edited(name, change):
    frame = pd.read_csv(io.BytesIO(SHIPPED.files[name]))
    change(frame)
    return compare(SHIPPED, Results("new", SHIPPED.files | {name: csv_bytes(frame)}))


@pytest.mark.parametrize(
    ("row", "answer"),
    [
        ("1,15.0,100.00,3,50,4", IDENTICAL),
        ("1,15,110,3,50,4", WITHIN),
        ("1,15,100.001,3,50,4", WITHIN),
        ("1,15,140,3,50,4", DIFFERENT),
        ("1,15,,3,50,4", DIFFERENT),
        ("1,16,100,3,50,4", DIFFERENT),  # No seed moves a setting.
        ("1,15,100,6,50,4", DIFFERENT),  # Nor does one move an error without its mean.
        ("2,15,100,3,50,4", NOTHING),
    ],
)
def test_the_answer(row, answer):
    assert between(f"{TABLE}1,15,100,3,50,4", TABLE + row).answer == answer


def test_a_change_is_given_with_its_policy_its_per_cent_and_its_z(tmp_path):
    changes = between(f"{TABLE}1,15,100,3,50,3", f"{TABLE}1,15,101,3,110,3")
    text = words.told(changes, tmp_path)
    assert text.startswith("Compared with old: different\n  Moved further: p: my_own\n")
    assert "Moved less: p: UCB1" in text
    for shown in (text, *(file.read_text() for file in tmp_path.iterdir())):
        assert all(part in shown for part in ("110", "+120.0%", "+14.1"))


def test_users_text_stays_text(tmp_path):
    rows = "policy,metric,mean,se,repetitions\n<script>*x*,regret,{},1,100\n"
    words.told(between(rows.format(1), rows.format(99), "summary.csv"), tmp_path)
    for file in tmp_path.iterdir():
        assert "<script>" not in file.read_text() and "&lt;script&gt;" in file.read_text()
    assert "\\*x\\*" in (tmp_path / "changes.md").read_text()


def test_pictures_do_not_count_but_are_shown_before_and_after(tmp_path):
    new = Results("new", SHIPPED.files | {"figure1.png": b"after"})
    changes = compare(SHIPPED, new)
    assert changes.answer == IDENTICAL
    words.told(changes, tmp_path)
    page = (tmp_path / "changes.html").read_text()
    assert page.count("<img") == 2 and "base64,YWZ0ZXI=" in page


@pytest.mark.parametrize(
    "files",
    [
        {},
        {"figure1.png": b""},
        {"other.csv": b"a\n1\n"},
        {"table1.csv": SHIPPED.files["table1.csv"]},
    ],
)
def test_an_empty_comparison_is_not_identical(files):
    assert compare(SHIPPED, Results("new", files)).answer == NOTHING
    assert between(TABLE, TABLE).answer == NOTHING


@pytest.mark.parametrize("left", [TABLE, "junk\n"])
def test_a_table_that_has_lost_its_rows_is_refused(left):
    with pytest.raises(InputError, match="lost all its rows"):
        between(f"{TABLE}1,15,100,3,50,4", left)


@pytest.mark.parametrize(("cost", "answer"), [(102, WITHIN), (130, DIFFERENT)])
def test_a_ranking_is_judged_by_its_intervals(cost, answer):
    header = "policy,cost,cost_low,cost_high,may_be_best\n"
    old, new = (f"{header}a,{mean},{mean - 2},{mean + 2},True" for mean in (100, cost))
    assert between(old, new, "ranking.csv").answer == answer


def test_what_was_added_and_what_is_missing_is_listed_and_the_rest_compared():
    old = "breakpoints,regret_ucb1,regret_ucb1_se\n1,100,3\n2,200,3\n"
    changes = between(old, f"{TABLE}1,15,100,3,50,4\n")
    assert changes.answer == IDENTICAL
    assert changes.added == ["p/table2.csv: the columns gamma_c, regret_my_own"]
    assert changes.missing == ["p/table2.csv: 1 of the rows for breakpoints 2"]


def test_the_keys_tell_every_committed_row_from_the_others():
    for name in (name for name in SHIPPED.files if name.endswith(".csv")):
        frame = values.read(name, SHIPPED.files[name])
        # That file does not say which row of the paper's tables each of its checks is for.
        assert frame.duplicated(values.keys_of(frame)).any() == (name == "audit/bounds.csv"), name


def test_rows_that_no_key_tells_apart_are_compared_only_if_none_is_missing():
    rows = "check,mean,se\nlower,5,1\nupper,100,1\n"
    assert between(f"{rows}upper,200,1", f"{rows}upper,300,1").answer == DIFFERENT
    fewer = between(rows.replace("upper", "upper,900,1\nupper"), rows)
    assert fewer.answer == IDENTICAL and fewer.missing


def test_the_order_of_the_rows_does_not_count():
    header, *rows = SHIPPED.files["audit/drift.csv"].decode().splitlines()
    changes = between("\n".join([header, *rows]), "\n".join([header, *rows[::-1]]))
    assert changes.answer == IDENTICAL and not changes.added and not changes.missing


@pytest.mark.parametrize(
    ("name", "column"),
    [
        ("as_written/figure4.csv", "mean"),
        ("as_published/figure2.csv", "mean"),
        ("as_published/table3.csv", "budget_24"),
        ("audit/lifetime.csv", "mean"),
        ("audit/growth.csv", "exponent"),
        ("beyond/results.csv", "cost"),
    ],
)
def test_every_kind_of_file_is_covered(name, column):
    def spoil(frame):
        frame.loc[len(frame) // 4, column] += 1000

    assert (changes := edited(name, spoil)).answer == DIFFERENT
    assert changes.moved["file"].tolist() == [name]


def test_a_verdict_that_changed_is_named():
    def flip(frame):
        frame.loc[0, "agrees"] = False

    assert edited("comparison.csv", flip).verdicts == [
        "comparison.csv, as_published, ucb1, table 2, setting 1, regret, agrees: True → False"
    ]
    text = "The settings (a):\n  {} of 84 values match. A typical value is {}% off."
    assert between(text.format(83, 1), text.format(83, 2), "verdict.txt").verdicts == []
    assert between(text.format(83, 1), text.format(9, 1), "verdict.txt").verdicts == [
        "a, values match: 83 of 84 → 9 of 84"
    ]


@pytest.mark.parametrize(("name", "answer"), [("table3", DIFFERENT), ("other", WITHIN)])
def test_many_repetitions_make_the_same_z_rarer(name, answer):
    """z is 3.3, and with a single value the limit is 3.09 under the normal."""
    verdict = {"verdict.txt": b"Verdict (seed 1, 2,000 repetitions)"}
    old, new = ({f"p/{name}.csv": b"mean,se\n%f,1" % mean} for mean in (0, 3.3 * 2**0.5))
    assert compare(Results("old", old | verdict), Results("new", new)).answer == answer


def test_the_threshold_gives_the_whole_comparison_its_rate_of_false_alarms():
    assert noise.threshold(1, 1) == pytest.approx(3.0902, abs=1e-4)  # 0.001 in each tail.
    assert noise.threshold(10, 100) == pytest.approx(4.7534, abs=1e-4)  # 1e-6 in each.


@pytest.mark.parametrize("sizes", [(3, 3), (20, 20), (20, 2000)])
@pytest.mark.parametrize("known", [True, False])
def test_rare_events_on_a_curve_raise_no_alarm(sizes, known):
    """Most such points have a standard error of 0 on one side, and some on both."""
    if not known and min(sizes) < noise.FEW:
        sizes = noise.FEW, noise.FEW
    rng, chances, sides = np.random.default_rng(1), np.geomspace(1e-4, 0.5, 5000), []
    for size in sizes:
        mean = rng.binomial(size, chances) / size
        se = np.sqrt(mean * (1 - mean) / (size - 1))
        sides.append(noise.Estimates(mean, se, size if known else None))
    assert noise.scored(*sides, curve=True, step=0)[1].max() < noise.threshold(1, 5000)


def experiment(seed, xi=0.6, repetitions=100):
    results = simulate(
        Experiment(
            seed=seed,
            horizon=300,
            repetitions=repetitions,
            environment={"kind": "abrupt", "breakpoints": 1},
            drift={"kind": "linear", "slope": [0, 0.5]},
            policies={"a": "ucb1", "b": {"kind": "swucb", "tau": 50, "xi": xi}},
        )
    )
    files = {"summary.csv": csv_bytes(results.summary), "curves.csv": csv_bytes(results.curves)}
    return Results(str(seed), files)


def test_an_experiment_under_another_seed_and_under_another_setting():
    assert compare(experiment(1), experiment(1)).answer == IDENTICAL
    assert compare(experiment(1), experiment(2)).answer == WITHIN
    changes = compare(experiment(1), experiment(1, xi=2))
    assert changes.answer == DIFFERENT and set(changes.moved["policy"]) == {"b"}
    assert any("drift.slope 0.5" in what for what in changes.moved["what"])


def test_curves_are_compared_whatever_their_repetitions():
    changes = compare(experiment(1), experiment(2, repetitions=30))
    assert changes.answer == WITHIN and changes.compared == ["summary.csv", "curves.csv"]
    assert not changes.added and not changes.missing


def test_a_single_repetition_gets_no_z():
    changes = compare(experiment(1, repetitions=1), experiment(2, repetitions=1))
    assert changes.answer == DIFFERENT and changes.moved["z"].isna().all()
