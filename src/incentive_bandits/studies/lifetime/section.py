"""The finding on what the agents see, and its long table."""

import math

import pandas as pd

from incentive_bandits.display.formats import Table, estimate
from incentive_bandits.display.names import capital
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.lifetime import reading
from incentive_bandits.studies.lifetime.reading import at_the_end, on_the_fall, scheme_name

FILE = "audit/lifetime.csv"
NEARLY_LINEAR = reading.NEARLY_LINEAR


def findings(files: Outputs) -> list[Finding]:
    table = files.frame(FILE)
    recent, ends = reading.recent_view(table), at_the_end(on_the_fall(table))
    paid = ends.set_index(["policy", "agents_see"])["mean"]
    sentences = [
        "In the paper, users forget old reports whenever the scheme does.",
        "A lifetime rating keeps a fallen arm looking good, so users must be paid to avoid it.",
        f"If users see only the {recent} reports, the payments per step "
        f"{reading.how_payments_go(table, recent)}.",
    ]
    rows = [
        [capital(scheme_name(policy))]
        + [f"{paid[policy, view]:,.0f}" for view in ("policy", recent, "all")]
        for policy in ends["policy"].unique()
    ]
    header = [f"Total paid in {ends['horizon'].iloc[0]:,} steps, when users see"]
    header += ["The scheme's averages", f"The {recent} reports", "Lifetime ratings"]
    summary = Table(header, rows, text_columns=1)
    return [Finding(Part.FURTHER, reading.message(table), sentences, summary, "audit/lifetime")]


def longest_runs(files: Outputs) -> Table:
    """Both totals and their exponents at the longest horizon, on every problem."""
    groups = at_the_end(files.frame(FILE)).groupby(["problem", "policy", "agents_see"])
    rows = []
    for (problem, policy, view), group in groups:
        totals = group.set_index("metric")
        rows.append(
            [
                capital(str(problem)),
                capital(scheme_name(str(policy))),
                str(view),
                *_total_and_exponent(totals, "compensation"),
                *_total_and_exponent(totals, "pseudo_regret"),
            ]
        )
    header = ["Problem", "Scheme", "Agents see"]
    header += ["Compensation", "Its exponent", "Pseudo-regret", "Its exponent"]
    return Table(header, rows, text_columns=3)


def _total_and_exponent(totals: pd.DataFrame, metric: str) -> tuple[str, str]:
    row = totals.to_dict("index")[metric]
    growth = "–" if math.isnan(row["exponent"]) else estimate(row["exponent"], row["exponent_se"])
    return estimate(row["mean"], row["se"]), growth
