"""Made-up results, for testing the statistics against values worked out by hand."""

import re

import numpy as np
from helpers import ROOT

from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.studies import whole
from incentive_bandits.model import store
from incentive_bandits.model.outcome import Outcome
from incentive_bandits.study import Given

CONFIG = whole(load_config([ROOT / "config/config.yaml"], {})[0])


def stored(folder, compensation=(0, 0), pseudo_regret=(0, 0), feedback_regret=None, **labels):
    """A run's labels, with the path of a file that holds these totals of its repetitions."""
    feedback_regret = pseudo_regret if feedback_regret is None else feedback_regret
    totals = np.array([compensation, pseudo_regret, feedback_regret], dtype=float)
    mean = np.append(totals.mean(axis=1), 0)[None]
    se = np.append(totals.std(axis=1, ddof=1) / totals.shape[1] ** 0.5, 0)[None]
    path = folder / f"{len(list(folder.iterdir()))}.npz"
    path.write_bytes(store.encode([({}, Outcome(totals, np.array([1]), mean, se))]))
    return labels | {"path": str(path)}


def given(study, runs=(), **files):
    return Given(CONFIG.of_study(study), CONFIG.replication(), list(runs), files)


def around(mean, se=1):
    """Two repetitions with this mean and standard error."""
    return mean - se, mean + se


def says(text, *facts):
    """Whether the text holds these numbers and names, in this order, whatever lies between."""
    whole = (rf"(?<![\w.]){re.escape(str(fact))}(?!\w|\.\d)" for fact in facts)
    return bool(re.search(".*".join(whole), " ".join(text.split()), re.IGNORECASE))
