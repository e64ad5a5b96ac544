"""A protocol: one reading of the paper's two families of experiments."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from incentive_bandits.inputs.kinds import letters
from incentive_bandits.inputs.problems import SettingError, mapping, within
from incentive_bandits.inputs.runs import RunBuilder
from incentive_bandits.model.feedback import Projection
from incentive_bandits.model.settings import Positive, Settings, Steps


class Constants(Settings):
    """β, with the γ_C and τ_C that go with it."""

    breakpoints: Steps
    gamma_c: Positive
    tau_c: Positive


class Family(Settings):
    """An experiment file's keys, less those that each table or figure sets."""

    KIND: ClassVar[str]
    POLICIES: ClassVar[tuple[str, ...]]
    SET_PER_RUN: ClassVar[tuple[str, ...]] = ()

    regret: Literal["pseudo_regret", "feedback_regret"]
    horizon: Annotated[Steps, Field(ge=10)]
    environment: dict[str, Any]
    noise: Any
    drift: Any
    projection: Projection
    policies: dict[str, dict[str, Any]]

    def check(self) -> None:
        if set(self.policies) != set(self.POLICIES):
            raise SettingError(
                ("policies",),
                f"name exactly {', '.join(self.POLICIES)}. Others go in an experiment file.",
            )
        if letters(self.environment.get("kind")) != self.KIND:
            raise SettingError(("environment", "kind"), f"must be {self.KIND} here.")
        parts = {("policies", name): part for name, part in self.policies.items()}
        for place, part in [(("environment",), self.environment), *parts.items()]:
            for key in set(self.SET_PER_RUN) & set(part):
                raise SettingError((*place, key), "each table and figure sets this; remove it.")

    def experiment(self) -> dict[str, Any]:
        """A fresh copy of the keys that an experiment file has too."""
        return self.model_dump(include=set(Family.model_fields) - {"regret"})


class AbruptFamily(Family):
    KIND = "abrupt"
    POLICIES = ("ucb1", "swucb", "ducb")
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
    POLICIES = ("ucb1", "epsilon_greedy", "thompson")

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
        """With σ tuned for this budget, whatever the environment."""
        experiment = self.at()
        for name, policy in experiment["policies"].items():
            with within("policies", name, "restart_every"):
                formula = mapping(policy.get("restart_every"), "{formula: paper}")
            policy["restart_every"] = formula | {"budget": budget}
        return experiment

    def table3_at(self, budget: float) -> dict[str, Any]:
        experiment = self.restarted_for(budget)
        experiment["horizon"] = self.table3_horizon
        if self.table3_environment == "follows_budget":
            experiment["environment"]["budget"] = budget
        return experiment


class Protocol(Settings):
    abrupt: AbruptFamily
    continuous: ContinuousFamily
