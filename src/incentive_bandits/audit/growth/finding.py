"""The finding on the paper's main conclusion."""

from incentive_bandits.audit.growth.design import LONGER
from incentive_bandits.audit.growth.message import (
    CLEARLY_SUBLINEAR,
    against_time,
    in_horizon,
    slower_than_time,
)
from incentive_bandits.display.names import listed, settings_of
from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.study import Tables, claimed


def findings(tables: Tables) -> list[Finding]:
    every = tables["growth"]
    fits = in_horizon(every)
    if fits["exponent"].isna().all():
        return []
    protocols = listed(map(settings_of, fits["protocol"].unique()))
    span = f"{fits['first'].min():,.0f} to {fits['last'].max():,.0f} steps"
    longer = every[(every["variable"] == LONGER) & (every["metric"] == "regret")]
    sentences = [
        f"Under {protocols}, the fastest-growing total rose like T^({fits['exponent'].max():.2f}).",
        f"That exponent holds only for these runs, of {span}.",
        *map(_in_longer_runs, longer.dropna(subset="exponent").to_dict("records")),
    ]
    holds = bool(slower_than_time(fits).all())
    verdict = "That is what the paper concludes." if holds else "We cannot confirm the conclusion."
    brief = f"{verdict} The measurement covers only runs of {span}."
    if (longer["high"] > CLEARLY_SUBLINEAR).any():
        brief += " Far longer runs of ε-greedy are inconclusive."
    headline = against_time(fits)
    return [Finding(Part.REPLICATION, headline, sentences, None, "growth_curves", holds, brief)]


def _in_longer_runs(fit: claimed.Fit) -> str:
    return (
        f"From {fit['first']:,.0f} to {fit['last']:,.0f} steps under "
        f"{settings_of(fit['protocol'])}, {claimed.total_of(fit)} rose like "
        f"T^({fit['exponent']:.2f}) (95% interval: {fit['low']:.2f} to {fit['high']:.2f})."
    )
