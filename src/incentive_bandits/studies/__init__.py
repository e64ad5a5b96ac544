"""The studies, in the report's order. To add one, write its folder and list it here.

They are listed by name and not imported, so that an edit to one reruns no other.
"""

STUDIES = (
    "growth",
    "bounds",
    "worst_case",
    "curves",
    "holdout",
    "ablation",
    "residual",
    "oracle",
    "drift",
    "tuning",
    "lifetime",
    "claims",
    "beyond",
)
