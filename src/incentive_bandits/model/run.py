"""One configuration to simulate."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from incentive_bandits.model.board import Ints
from incentive_bandits.model.detector import Detector
from incentive_bandits.model.environments import Environment
from incentive_bandits.model.feedback import GAP, Drift, Noise, Payment
from incentive_bandits.model.plug.custom import Custom
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.ratings import AgentsSee, Latest
from incentive_bandits.support import fingerprint


@dataclass(frozen=True)
class Run:
    """One policy in one environment, with every formula resolved to a number."""

    seed: int
    horizon: int
    repetitions: int
    environment: Environment
    noise: Noise
    drift: Drift
    projection: str
    policy: PolicySettings
    stream: str = "main"
    """Runs that differ only in this label are independent samples."""
    curve_points: int = 10_000
    agents_see: AgentsSee = "policy"
    """The means that decide the payment."""
    payment: Payment = GAP

    def describe(self) -> dict[str, Any]:
        """The settings that decide the numbers."""
        settings = {
            "seed": self.seed,
            "stream": self.stream,
            "horizon": self.horizon,
            "repetitions": self.repetitions,
            "environment": self.environment.describe(),
            "noise": self.noise.describe(),
            "drift": self.drift.describe(),
            "projection": self.projection,
            "policy": self.policy.describe(),
        }
        # The streams hash these settings, so naming the default would change every run's numbers.
        if (seen := self.agents_see) != "policy":
            settings["agents_see"] = seen.describe() if isinstance(seen, Latest) else seen
        if self.payment != GAP:
            settings["payment"] = self.payment.describe()
        return settings

    def generators(self, block: int) -> list[np.random.Generator]:
        """The policy's, the rewards' and the payment rule's streams for a block of repetitions."""
        entropy = int(fingerprint.digest(self.describe()), 16)
        seeds = np.random.SeedSequence(entropy, spawn_key=(block,)).spawn(3)
        return [np.random.Generator(np.random.SFC64(seed)) for seed in seeds]

    def batch(self) -> int:
        """σ, or the horizon if the clock never restarts the policy."""
        return min(self.policy.restart_every or self.horizon, self.horizon)

    def kept_reports(self) -> int:
        """How many of each arm's reports the agents' means store: 0 if none would be dropped."""
        last = self.agents_see.last if isinstance(self.agents_see, Latest) else 0
        return last if last < self.horizon else 0

    def module_names(self) -> tuple[str, ...]:
        """The modules that this run brings to the step loop."""
        test = self.policy.restart_on
        watching = [test.module_name()] if isinstance(test, Detector) else []
        return self.policy.module_name(), type(self.drift).__module__, *watching

    def custom_parts(self) -> list[Custom]:
        """Those of the policy, the payment rule and the drift that a user wrote."""
        parts = self.policy, self.payment, self.drift
        return [part for part in parts if isinstance(part, Custom)]

    def has_user_code(self) -> bool:
        return bool(self.custom_parts())

    def compile_user_code(self) -> None:
        """Compile it now, so that a fault shows before any work."""
        for part in self.custom_parts():
            part.use.plugs(part.parameters)

    def curve_steps(self) -> Ints:
        """Evenly spaced steps that end at the horizon: every step, if there are points enough."""
        points = min(self.curve_points, self.horizon)
        return np.arange(1, points + 1, dtype=np.int64) * self.horizon // points
