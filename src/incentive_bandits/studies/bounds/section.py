"""The finding on Theorem 4."""

from incentive_bandits.paper.outputs import Finding, Outputs
from incentive_bandits.paper.theorems import BOUNDS


def finding(files: Outputs) -> Finding:
    rows = files.frame("audit/bounds.csv").query("check == 'theorem4'")
    drawn, holds = rows[rows["series"] == "drawn"], (rows["holds"].astype(str) == "True").sum()
    first, last = drawn.iloc[0], drawn.iloc[-1]
    claimed = BOUNDS["swucb", "compensation"].through("horizon", drawn["horizon"], [1.0])[-1]
    return Finding(
        "Theorem 4",
        "At the paper's τ, SWUCB's compensation cannot be of order T^(1/4): we derive a lower "
        f"bound of order √(βT ln T), which the simulator meets in {holds} of {len(rows)} cases, "
        f"and from T = {first['horizon']:,} to {last['horizon']:,} it pays "
        f"{last['mean'] / first['mean']:.0f} times as much, where the claimed order grows "
        f"{claimed:.0f}-fold.",
        "bounds",
    )
