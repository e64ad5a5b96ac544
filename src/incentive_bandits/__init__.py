"""Incentivized exploration of non-stationary bandits.

A platform pays short-sighted users to try options (arms) whose rewards change over time. This
package simulates that. Call `help()` on any of these names for its parameters and an example:

    compare, Comparison      rank good schemes, and your own policy, on your log or problem
    Experiment               describe a problem and the policies to try on it
    simulate, trace          run an experiment, or follow one repetition step by step
    Results, load_results    the numbers, their plots and their files
    Policy, Bandit           write a policy of your own
    InputError               what is raised for anything that you can fix
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from incentive_bandits.experiments.experiment import Experiment, simulate, trace
    from incentive_bandits.experiments.ranking.comparison import Comparison, compare
    from incentive_bandits.experiments.results import Results, load_results
    from incentive_bandits.model.plug.interface import Bandit, Policy
    from incentive_bandits.support.errors import InputError

__all__ = [
    "Bandit",
    "Comparison",
    "Experiment",
    "InputError",
    "Policy",
    "Results",
    "compare",
    "load_results",
    "simulate",
    "trace",
]

_MODULES = {
    "Bandit": "model.plug.interface",
    "Comparison": "experiments.ranking.comparison",
    "Experiment": "experiments.experiment",
    "InputError": "support.errors",
    "Policy": "model.plug.interface",
    "Results": "experiments.results",
    "compare": "experiments.ranking.comparison",
    "load_results": "experiments.results",
    "simulate": "experiments.experiment",
    "trace": "experiments.experiment",
}


def __getattr__(name: str) -> Any:
    """Load each name on first use, so that drawing a table does not import numba."""
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
