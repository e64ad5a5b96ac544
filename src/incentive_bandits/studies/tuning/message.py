"""What the search says, for the figure's title and the report's headline."""

import pandas as pd

from incentive_bandits.display.names import in_full, listed, out_of, settings_of
from incentive_bandits.paper.estimates import estimates
from incentive_bandits.paper.published import MAX_Z

CONSTANTS = {"paper": "the paper's tuning", "best": "retuned"}


def ahead(choices: pd.DataFrame, which: str) -> list[bool]:
    """For each row, whether the `paper` or `best` constant is clearly ahead of UCB1."""
    pairs = zip(
        estimates(choices, "ucb1_regret", "ucb1_se"),
        estimates(choices, f"{which}_regret", f"{which}_se"),
        strict=True,
    )
    return [ucb1.exceeds(other, MAX_Z) for ucb1, other in pairs]


def wins(choices: pd.DataFrame, which: str) -> int:
    return sum(ahead(choices, which))


def headline(choices: pd.DataFrame) -> str:
    """With the paper's constants. A case is one scheme in one row of Table 2."""
    counts = {
        settings_of(protocol): (wins(own, "paper"), len(own))
        for protocol, own in choices.groupby("protocol", sort=False)
    }
    always = [name for name, (won, cases) in counts.items() if won == cases]
    never = [name for name, (won, _) in counts.items() if won == 0]
    start = "With the paper's tuning, forgetting"
    if always and len(always) + len(never) == len(counts):
        exception = f", but not under {listed(never, 'or')}" if never else ""
        return f"{start} beats plain UCB1 under {listed(always)}{exception}"
    shares = (f"{out_of(*count)} cases under {name}" for name, count in counts.items())
    return f"{start} clearly beats plain UCB1 in {listed(shares)}"


def hardest(choices: pd.DataFrame) -> pd.DataFrame:
    """The rows of the protocol under which the paper's own constants win least often."""
    return min((own for _, own in choices.groupby("protocol")), key=lambda own: wins(own, "paper"))


def retuned_headline(choices: pd.DataFrame) -> str:
    """Of one protocol's rows. The scheme that wins most often comes first."""
    counts = [(wins(rows, "best"), len(rows), policy) for policy, rows in choices.groupby("policy")]
    (won, rows, leader), *others = sorted(counts, reverse=True)
    rest = "".join(f", and {in_full(policy)} in {count}" for count, _, policy in others)
    return f"Once retuned, {in_full(leader)} beats UCB1 in {won} of {rows} problems{rest}"
