"""A lower bound against Theorem 4, and the paper's lemmas beside measurements."""

from incentive_bandits.paper.study import Drawing, Study
from incentive_bandits.studies.bounds.design import Bounds, runs

STUDY = Study(
    title="Bounds",
    settings=Bounds,
    runs=runs,
    reads=("growth_curves",),
    tables=("bounds",),
    figures={"bounds": Drawing("A lower bound on SWUCB's compensation, and Lemma 5.")},
)
