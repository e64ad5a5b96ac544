"""Choosing on some cells, and predicting the others."""

from pathlib import Path

import pytest
from made_up import CONFIG

from incentive_bandits.audit import holdout
from incentive_bandits.dag.simulate import run_name, simulate_to
from incentive_bandits.paper import published
from incentive_bandits.paper.design import Designs
from incentive_bandits.study import Given

STUDY = holdout.Holdout(
    protocol="as_published",
    abrupt={"choose_on": 4, "grid": {"xi": [4, 0.5]}},
    continuous={
        "choose_on": 12,
        "grid": {"c": [20, 1], "regret": ["pseudo_regret", "feedback_regret"]},
    },
    repetitions=16,
    finalists=1,
)


def test_the_error_is_the_root_mean_square_of_the_relative_ones():
    assert holdout.error_percent([110, 60], [100, 200]) == pytest.approx(50)


def test_the_held_out_cells_take_no_part_in_the_choice(tmp_path, monkeypatch):
    runs = []
    for labels, run in holdout.runs(Designs(CONFIG), STUDY):
        runs.append(labels | {"path": str(tmp_path / run_name(run))})
        simulate_to({run_name(run): run}, tmp_path / run_name(run))
    assert len(runs) == (1 + 2 + 2) + (1 + 2 + 1)
    given = Given(STUDY, CONFIG.replication(), runs, {}, str(tmp_path / "follow_up.npz"))
    predicting = [labels for labels, _ in holdout.follow_up(given)]
    assert len(predicting) == 2 * 18
    assert not {(2, 4), (3, 12)} & {(labels["table"], labels["setting"]) for labels in predicting}
    Path(given.follow_up).write_bytes(holdout.STUDY.simulate_follow_up(given)["npz"])
    tables = holdout.analyse(given)
    assert tables["holdout"]["differs_in"].tolist() == ["nothing"] * 2
    assert tables["holdout"]["held_out_cells"].tolist() == [36, 36]
    assert tables["holdout"]["held_out_agree"].min() > 30
    grid = tables["holdout_grid"]
    assert grid["rank"].tolist() == [1, 2, 1, 2, 3, 4] and grid["differs_in"][1] == "xi (4)"

    cells = published.published()
    chosen_on = cells["setting"] == cells["table"].map({2: 4, 3: 12})
    doubled = cells.assign(paper=cells["paper"].where(chosen_on, 2 * cells["paper"]))
    monkeypatch.setattr(published, "published", lambda: doubled)
    again = holdout.analyse(given)
    assert again["holdout_grid"].equals(grid)
    assert again["holdout"]["held_out_error_percent"].tolist() == pytest.approx([50, 50], abs=3)
