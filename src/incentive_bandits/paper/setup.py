"""What an item must know of its protocol, to name its policies and to describe itself."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from incentive_bandits.display.formats import Math
from incentive_bandits.display.names import listed, title

POLICIES = {
    "abrupt": ("ucb1", "swucb", "ducb"),
    "continuous": ("ucb1", "epsilon_greedy", "thompson"),
}
"""The paper's, in each family."""

_ABRUPT = ("figure2", "figure3", "table2")
_SYMBOLS = {
    "horizon": Math("T", "T"),
    "breakpoints": Math("β_T", r"\beta_T"),
    "gamma_c": Math("γ_C", r"\gamma_C"),
    "tau_c": Math("τ_C", r"\tau_C"),
    "budget": Math("V_T", "V_T"),
}


@dataclass(frozen=True)
class Setup:
    protocol: str
    family: str
    graded: bool
    regret: str
    repetitions: int
    labels: Mapping[str, str]
    constants: Mapping[str, float]
    """The horizon and the other constants of a figure. A table's change from row to row."""

    def name(self, policy: str) -> str:
        """The policy as readers see it."""
        return self.labels.get(policy, title(policy) if policy in POLICIES[self.family] else policy)


def setup_of(config: Mapping[str, Any], protocol: str, item: str) -> Setup:
    """From the workflow's config, as plain data."""
    name = "abrupt" if item in _ABRUPT else "continuous"
    whole = config["protocols"][protocol]
    family, constants = whole[name], {}
    if item.startswith("figure"):
        own = family.get(item) or {"budget": float(family["environment"]["budget"])}
        constants = {"horizon": family["horizon"], **own}
    labels = {key: own["label"] for key, own in family["policies"].items() if own.get("label")}
    graded = whole.get("graded", True)
    return Setup(protocol, name, graded, family["regret"], config["repetitions"], labels, constants)


def equations(constants: Mapping[str, float], keys: Iterable[str] = ()) -> Math:
    """These constants, or all: "T = 5,000 and β_T = 1"."""
    pairs = [(_SYMBOLS[key], constants[key]) for key in keys or constants]
    return Math(
        listed(f"{symbol.text} = {value:,.12g}" for symbol, value in pairs),
        listed(f"${symbol.latex} = {value:.12g}$" for symbol, value in pairs),
    )
