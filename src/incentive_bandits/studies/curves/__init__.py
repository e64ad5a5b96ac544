"""Figures 2, 3 and 5 against the thesis, point by point."""

from incentive_bandits.model.settings import Settings
from incentive_bandits.paper.study import Drawing, Study

STUDY = Study(
    title="Our curves beside the first author's",
    settings=Settings,
    reads=("figure2", "figure3", "figure5"),
    tables={"curves": "Our curves, point by point beside those of the first author's thesis"},
    figures={
        "curves": Drawing(
            "The lines are our simulations. The dots are read from the same figure in the first "
            "author's thesis. A curve matches if every dot lies in its shaded band, which allows "
            "for sampling error and for the error of reading a drawing. Within one run a total "
            "may rise steadily. The claims about growth compare runs of different lengths."
        ),
        "curves_fitted": Drawing(
            "The lines are our simulations, and the dots are read from the first author's thesis. "
            "The end points of these curves helped us to infer the settings, so a match here is "
            "weaker evidence.",
            ("curves",),
            "figure:draw_fitted",
            "Our Figures 2 and 5, beside those of the first author's thesis",
        ),
    },
)
