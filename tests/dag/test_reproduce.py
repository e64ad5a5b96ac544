"""`incentive-bandits reproduce`. .ci/try_installs runs it from real installs too."""

import pytest

from incentive_bandits.cli import main

pytestmark = pytest.mark.slow

CONFIG = "paper: [table1]\naudit:\t{}\nexperiments: [mine.yaml]\n"
EXPERIMENT = """
seed: 1
horizon: 50
repetitions: 3
environment: {kind: abrupt, breakpoints: 1}
policies: {mine: {kind: custom, use: "mine.py:choose"}}
"""


def test_a_messy_config_and_a_faulty_policy_and_then_one_that_prints_much(
    tmp_path, monkeypatch, capfd
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "settings").mkdir()
    (tmp_path / "settings/w.yaml").write_text(CONFIG, encoding="utf-16")
    (tmp_path / "mine.yaml").write_text(EXPERIMENT)
    command = ["reproduce", "--out", "my out", "--config", "settings/w.yaml"]
    figures = tmp_path / "my out/paper_figures"

    (tmp_path / "mine.py").write_text("def choose(bandit, rng): return bandit.mean.argmax()")
    assert main(command) == 2
    errors = capfd.readouterr().err
    assert "policy 'mine': mine.choose does not compile" in errors and "Traceback" not in errors
    assert not figures.exists()

    (tmp_path / "mine.py").write_text(
        f"def choose(bandit, rng):\n    print('{'x' * 2000}')\n    return bandit.means.argmax()"
    )
    assert main(command) == 0
    assert str(figures) in capfd.readouterr().out
    assert (figures / "table1.md").exists() and (figures / "experiments/mine/summary.csv").exists()
