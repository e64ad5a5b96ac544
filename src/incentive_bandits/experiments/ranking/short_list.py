"""The schemes that `compare` always runs. Each has its name and settings from the benchmark."""

from dataclasses import replace
from typing import Any, NamedTuple

from incentive_bandits.model.detector import Detector
from incentive_bandits.model.run import Run
from incentive_bandits.settings.baselines import Truth, prepared
from incentive_bandits.settings.runs import RunBuilder


class Scheme(NamedTuple):
    about: str
    policy: dict[str, Any]


_UNFORCED = {"forced": 0, "scope": "global"}
_GLR = {"kind": "glr", "delta": 0.03}
_CUSUM = {"kind": "cusum", "warm_up": 50, "slack": 0.1, "threshold": 12}
_PAPER = {"formula": "paper"}

SHORT_LIST = {
    "frugal": Scheme("Our scheme, which forgets only on evidence of a change", {"kind": "frugal"}),
    "frugal_probing": Scheme(
        "Our scheme, with a look at each idle arm now and then", {"kind": "frugal", "probing": True}
    ),
    "tuned_glr_klucb": Scheme(
        "klUCB, restarted by the GLR test for a change, and tuned for cost",
        {"kind": "klucb", "exploration": 0.25, "restart_on": _GLR | _UNFORCED},
    ),
    "tuned_cusum_klucb": Scheme(
        "klUCB, restarted by the CUSUM test for a change, and tuned for cost",
        {"kind": "klucb", "exploration": 0.25, "restart_on": _CUSUM | _UNFORCED},
    ),
    "tuned_ducb": Scheme(
        "Discounted UCB, tuned for cost", {"kind": "ducb", "xi": 0.001, "gamma": {"c": 4}}
    ),
    "tuned_swucb": Scheme(
        "Sliding-window UCB, tuned for cost", {"kind": "swucb", "xi": 0.05, "tau": {"c": 4}}
    ),
    "ucb1": Scheme("UCB1, which never forgets", {"kind": "ucb1"}),
    "ducb": Scheme("Discounted UCB, as in the paper", {"kind": "ducb", "gamma": {"c": 15}}),
    "swucb": Scheme("Sliding-window UCB, as in the paper", {"kind": "swucb", "tau": {"c": 1}}),
    "restarted_epsilon_greedy": Scheme(
        "ε-greedy, restarted at fixed times as in the paper",
        {"kind": "epsilon_greedy", "restart_every": _PAPER},
    ),
    "restarted_thompson": Scheme(
        "Thompson sampling, restarted at fixed times as in the paper",
        {"kind": "thompson", "restart_every": _PAPER},
    ),
    "thompson": Scheme("Thompson sampling, which never forgets", {"kind": "thompson"}),
    "d_thompson": Scheme(
        "Thompson sampling that discounts old reports", {"kind": "thompson", "gamma": {"c": 4}}
    ),
}


def short_list_for(run: Run, truth: Truth) -> dict[str, Run]:
    """The run with each scheme of the short list in place of its own policy.

    Where the means leave [0, 1], nothing may clip rewards to that range. Thompson sampling then
    takes its Gaussian form, and the schemes with a test for change are left out.
    """
    runs, within_unit = {}, has_unit_means(run)
    for name, scheme in SHORT_LIST.items():
        policy = prepared(scheme.policy, truth, run.horizon, yours=False)
        if policy["kind"] == "thompson" and not within_unit:
            policy["posterior"] = "gaussian"
        problem = {"seed": 0, "repetitions": 1, "horizon": run.horizon}
        built = RunBuilder().run(
            problem | {"environment": run.environment, "policies": {name: policy}}, name
        )
        if within_unit or not isinstance(built.policy.restart_on, Detector):
            runs[name] = replace(run, policy=built.policy)
    return runs


def has_unit_means(run: Run) -> bool:
    low, high = run.environment.mean_range(run.horizon)
    return low >= 0 and high <= 1
