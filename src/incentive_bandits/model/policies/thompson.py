"""Thompson sampling: the largest of one posterior draw for each arm.

beta           Beta(1 + w, 1 + N − w), w the sum of feedback clipped to [0, 1] (Russo et al. 2018)
gaussian       m + Z / √(N + 1), Z standard normal (Agrawal & Goyal 2013)
inverse_count  m + Z / (N + 10⁻⁶), the form that reproduces the published Table 3

With `gamma` or `tau`, w is discounted or windowed like N (Raj & Kalyani 2017; Trovò et al. 2020).
"""

import math
from typing import Annotated, Literal, get_args

import numpy as np

from incentive_bandits.model.bernoulli import clipped
from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.selection import pick_largest
from incentive_bandits.model.settings import AnySpelling

Posterior = Literal["beta", "gaussian", "inverse_count"]
BETA, GAUSSIAN, INVERSE_COUNT = range(3)
BETA_CLIPS = "the Beta posterior clips feedback to that range"


class Thompson(PolicySettings):
    posterior: Annotated[Posterior, AnySpelling] = "beta"

    def constants(self) -> list[float]:
        return [get_args(Posterior).index(self.posterior)]

    def memory_rows(self) -> int:
        return 1

    def clipping(self) -> str:
        return BETA_CLIPS if self.posterior == "beta" else ""


def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    posterior, counts, scores = board.parameters[0], board.counts, board.scores
    for arm in range(len(counts)):
        if posterior == BETA:
            for lane in range(len(board.arms)):
                wins = min(max(board.memory[0, arm, lane], 0.0), counts[arm, lane])
                scores[arm, lane] = rng.beta(1 + wins, 1 + counts[arm, lane] - wins)
            continue
        for lane in range(len(board.arms)):
            scores[arm, lane] = rng.standard_normal()
        for lane in range(len(board.arms)):
            count = counts[arm, lane]
            precision = math.sqrt(count + 1) if posterior == GAUSSIAN else count + 1e-6
            scores[arm, lane] = board.means[arm, lane] + scores[arm, lane] / precision
    pick_largest(scores, board.top, board.arms, rng)


def learn(board: Board, clock: Clock) -> None:
    if board.parameters[0] != BETA:
        return
    wins = board.memory[0]
    for arm in range(len(wins)):
        for lane in range(len(board.arms)):
            wins[arm, lane] *= clock.discount
    for lane in range(len(board.arms)):
        wins[board.arms[lane], lane] += clipped(board.feedback[lane])
        if board.left_arm[lane] >= 0:
            wins[board.left_arm[lane], lane] -= clipped(board.left_feedback[lane])
