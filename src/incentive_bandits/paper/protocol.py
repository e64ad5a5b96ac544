"""A protocol: one reading of the paper's two families of experiments."""

import re
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator

from incentive_bandits.model.feedback import Projection
from incentive_bandits.model.settings import Horizon, Positive, Settings, Steps
from incentive_bandits.paper import setup
from incentive_bandits.settings.kinds import letters
from incentive_bandits.settings.problems import mapping, within
from incentive_bandits.settings.runs import RunBuilder
from incentive_bandits.settings.sweeps import check_name
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import SettingError


class Constants(Settings):
    """β, with the γ_C and τ_C that go with it."""

    breakpoints: Steps
    gamma_c: Positive
    tau_c: Positive


def _with_kind(policy: Any) -> Any:
    return {"kind": policy} if isinstance(policy, str) else policy


class Family(Settings):
    """An experiment file's keys, less those that each table or figure sets."""

    KIND: ClassVar[str]
    POLICIES: ClassVar[tuple[str, ...]]
    """The paper's. Any others under `policies` are a researcher's own."""
    SET_PER_RUN: ClassVar[tuple[str, ...]] = ()

    regret: Literal["pseudo_regret", "feedback_regret"]
    horizon: Horizon
    environment: dict[str, Any]
    noise: Any = "bernoulli"
    payment: Any = "gap"
    drift: Any = "none"
    projection: Projection = "none"
    agents_see: Any = "policy"
    policies: dict[str, Annotated[dict[str, Any], BeforeValidator(_with_kind)]]

    def check(self) -> None:
        for name in self.further():
            with within("policies", name):
                self._check_name(name)
        if missing := [name for name in self.POLICIES if name not in self.policies]:
            raise SettingError(("policies",), f"add {', '.join(missing)}, which the paper has.")
        if letters(self.environment.get("kind")) != self.KIND:
            raise SettingError(("environment", "kind"), f"must be {self.KIND} here.")
        parts = {("policies", name): self.policies[name] for name in self.POLICIES}
        for place, part in [(("environment",), self.environment), *parts.items()]:
            for key in set(self.SET_PER_RUN) & set(part):
                raise SettingError((*place, key), "each table and figure sets this; remove it.")

    def further(self) -> list[str]:
        """The names of a researcher's own policies."""
        return [name for name in self.policies if name not in self.POLICIES]

    def names(self) -> list[str]:
        return [*self.POLICIES, *self.further()]

    def papers_own(self) -> Self:
        own = {
            name: {key: value for key, value in part.items() if key != "label"}
            for name, part in self.policies.items()
            if name in self.POLICIES
        }
        return self.model_copy(update={"policies": own})

    def _check_name(self, name: str) -> None:
        check_name(name)
        if (theirs := name.strip().lower()) in self.POLICIES:
            raise InputError(
                f"this could be taken for the paper's '{theirs}'. Write '{theirs}' to change that "
                "policy, or give yours another name."
            )
        # A column of standard errors, Figure 5's own rows, and how a CSV writes a name like "=x".
        errors = name.endswith("_se") and name.removesuffix("_se") in self.policies
        if errors or name == "reference" or re.match(r"'\s*[-=+@]", name):
            raise InputError("the CSV files use this name for something else. Choose another.")

    def experiment(self) -> dict[str, Any]:
        """A fresh copy of the keys that an experiment file has too."""
        return self.model_dump(include=set(Family.model_fields) - {"regret"})


class AbruptFamily(Family):
    KIND = "abrupt"
    POLICIES = setup.POLICIES["abrupt"]
    SET_PER_RUN = ("breakpoints", "gamma", "tau")

    figure2: Constants
    figure3: Constants

    def at(self, constants: Constants) -> dict[str, Any]:
        experiment = self.experiment()
        experiment["environment"]["breakpoints"] = constants.breakpoints
        experiment["policies"]["ducb"]["gamma"] = {"c": constants.gamma_c}
        experiment["policies"]["swucb"]["tau"] = {"c": constants.tau_c}
        return experiment


class ContinuousFamily(Family):
    KIND = "sinusoid"
    POLICIES = setup.POLICIES["continuous"]

    table3_horizon: Steps
    table3_environment: Literal["fixed", "follows_budget"]

    def at(self, **environment: float) -> dict[str, Any]:
        experiment = self.experiment()
        experiment["environment"] |= environment
        return experiment

    def batch(self, policy: str) -> int:
        """σ in the figures."""
        return RunBuilder().run(self.at() | {"seed": 0, "repetitions": 1}, policy).batch()

    def restarted_for(self, budget: float) -> dict[str, Any]:
        """With σ, and each parameter that says `budget`, set for this budget.

        The environment stays as it is.
        """
        experiment = self.at()
        for part in [*experiment["policies"].values(), experiment["drift"], experiment["payment"]]:
            if isinstance(part, dict) and isinstance(given := part.get("parameters"), dict):
                given |= {name: budget for name, value in given.items() if value == "budget"}
        for name, policy in experiment["policies"].items():
            restart = policy.get("restart_every")
            if name in self.POLICIES:
                with within("policies", name, "restart_every"):
                    formula = mapping(restart, "{formula: paper}")
                policy["restart_every"] = formula | {"budget": budget}
            elif isinstance(restart, dict):  # A researcher's own may forget in any way.
                policy["restart_every"] = {"budget": budget} | restart
        return experiment

    def table3_at(self, budget: float) -> dict[str, Any]:
        experiment = self.restarted_for(budget)
        experiment["horizon"] = self.table3_horizon
        if self.table3_environment == "follows_budget":
            experiment["environment"]["budget"] = budget
        return experiment


class Protocol(Settings):
    based_on: str | None = None
    """The protocol whose settings have filled in what this one left out."""
    graded: bool = True
    """Whether its results are compared with the paper's and the thesis's."""
    abrupt: AbruptFamily
    continuous: ContinuousFamily

    def papers_own(self) -> Self:
        """The same, without a researcher's own policies and labels."""
        own = {"abrupt": self.abrupt.papers_own(), "continuous": self.continuous.papers_own()}
        return self.model_copy(update=own)
