"""The former names of the modules to which a stored pickle of an `Experiment` may refer."""

import sys

from incentive_bandits.data import estimates
from incentive_bandits.data.estimates import estimate, sample
from incentive_bandits.settings import sweeps, user_files

_MOVED = {
    "estimates": estimates,
    "estimates.estimate": estimate,
    "estimates.sample": sample,
    "sweeps": sweeps,
    "user_files": user_files,
}
sys.modules.update({f"{__name__}.{name}": module for name, module in _MOVED.items()})
