"""Incentivized exploration of non-stationary bandits.

The names in `__all__` are the public API. They load on first use, so that a job that draws a
table does not import numba, nor a simulation seaborn.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from incentive_bandits.errors import InputError
    from incentive_bandits.experiment import Experiment, simulate, trace
    from incentive_bandits.model.interface import Bandit, Policy
    from incentive_bandits.results import Results, load_results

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
    "Bandit": "model.interface",
    "Experiment": "experiment",
    "InputError": "errors",
    "Policy": "model.interface",
    "Results": "results",
    "load_results": "results",
    "simulate": "experiment",
    "trace": "experiment",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
