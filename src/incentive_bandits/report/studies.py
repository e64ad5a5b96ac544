"""Every study: each module under `audit/`, found by its file name, and then the benchmark."""

from incentive_bandits.beyond import STUDY as BENCHMARK
from incentive_bandits.study import Study
from incentive_bandits.support import members

_FIRST = (
    *("growth", "bounds", "worst_case", "curves", "holdout", "ablation", "residual"),
    *("oracle", "drift", "tuning", "lifetime", "claims"),
)
"""The report's order. Any other study follows these. A study can read only the tables of earlier
ones, and a run that several studies share is simulated for the earliest."""

_FOLDER = "incentive_bandits.audit"
_NAMES = sorted(members.names_in(_FOLDER), key=lambda name: (*_FIRST, name).index(name))
_AUDIT = [members.load(_FOLDER, name).STUDY for name in _NAMES]
STUDIES: dict[str, Study] = {study.name: study for study in [*_AUDIT, BENCHMARK]}
