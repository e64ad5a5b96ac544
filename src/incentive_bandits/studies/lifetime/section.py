"""The finding on what the agents see."""

from incentive_bandits.display.formats import Table
from incentive_bandits.display.names import capital
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.lifetime import reading
from incentive_bandits.studies.lifetime.design import RELENTING
from incentive_bandits.studies.lifetime.reading import at_the_end, on_the_fall, scheme_name

NEARLY_LINEAR = reading.NEARLY_LINEAR


def findings(files: Outputs) -> list[Finding]:
    table = files.frame("audit/lifetime.csv")
    recent, last = reading.recent_view(table), table["horizon"].max()
    paid, regret = (
        at_the_end(on_the_fall(table, metric)).set_index(["policy", "agents_see"])["mean"]
        for metric in ("compensation", "pseudo_regret")
    )

    def relenting(view: str) -> str:
        before, after = (paid[p, view] + regret[p, view] for p in ("frugal", RELENTING))
        return f"from {before:,.0f} to {after:,.0f}"

    sentences = [
        "A lifetime rating keeps a fallen arm looking good, so users must be paid to avoid it.",
        f"If users see only the {recent} reports, the payments per step "
        f"{reading.how_payments_go(table, recent)}.",
        "With relenting, frugal now and then lets a user have the top-rated arm for free.",
        f"That takes its regret plus payments {relenting(recent)} with the {recent} reports.",
        f"With lifetime ratings, it takes them {relenting('all')}.",
    ]
    rows = [
        [capital(scheme_name(policy))]
        + [f"{paid[policy, view]:,.0f}" for view in ("policy", recent, "all")]
        for policy in paid.index.unique("policy")
    ]
    header = [f"Total paid in {last:,} steps, when users see"]
    header += ["The scheme's averages", f"The {recent} reports", "Lifetime ratings"]
    summary = Table(header, rows, text_columns=1)
    return [Finding(Part.FURTHER, reading.message(table), sentences, summary, "audit/lifetime")]
