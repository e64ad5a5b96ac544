"""An `Experiment` that an earlier release pickled still opens, and gives that release's numbers."""

import pickle
from pathlib import Path

import pytest

import incentive_bandits as ib
from incentive_bandits.settings.user_files import load_object


def test_an_experiment_on_a_log():
    experiment = pickle.loads(Path(__file__).with_name("experiment_0c113d2.pickle").read_bytes())
    paid = ib.simulate(experiment).summary.query("metric == 'compensation'")["mean"]
    assert paid.tolist() == pytest.approx([3.75, 2.8995039682539683, 1.5788846630951896])


def test_the_loader_of_a_users_file():
    """A whole pickle would hold the path of that file."""
    assert pickle.loads(b"cincentive_bandits.inputs.user_files\nload_object\n.") is load_object
