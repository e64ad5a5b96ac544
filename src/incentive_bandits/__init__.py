"""Incentivized exploration of non-stationary bandits.

The names in `__all__` are the public API. They load on first use, so that a job that draws a
table does not import numba, nor a simulation seaborn.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from incentive_bandits.experiments.experiment import Experiment, simulate, trace
    from incentive_bandits.experiments.results import Results, load_results
    from incentive_bandits.model.plug.interface import Bandit, Policy
    from incentive_bandits.support.errors import InputError

__all__ = [
    "Bandit",
    "Experiment",
    "InputError",
    "Policy",
    "Results",
    "load_results",
    "simulate",
    "trace",
]

_MODULES = {
    "Bandit": "model.plug.interface",
    "Experiment": "experiments.experiment",
    "InputError": "support.errors",
    "Policy": "model.plug.interface",
    "Results": "experiments.results",
    "load_results": "experiments.results",
    "simulate": "experiments.experiment",
    "trace": "experiments.experiment",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
