"""frugal, our scheme: forget only on evidence, and stop paying for an arm that has had its share.

1. Gauge the noise. Feedback is scaled to the range seen so far, on which a mean p has the variance
   φ p(1 − p). φ is 1 for two-valued feedback, and is estimated from unpaid reports.
2. Pick unpulled arms first, then the largest q with N (q − p)² ≤ w φ q(1 − q) ln⁺(s k / KN). This
   is the MOSS index (Audibert & Bubeck 2009) on Wilson's interval, with k the steps since the last
   restart. N ages slowly, and faster the more changes have been found.
3. After each pull, look for a change in that arm by the likelihood ratio of `splits.py`, over φ.
   On finding one, the arm keeps only the latest of its reports since. If it was the agents' own
   choice and it fell, all other arms restart.

The means that agents see are plain averages of each arm's reports since it last forgot.
"""

import math
from typing import NamedTuple

import numpy as np

from incentive_bandits.model import splits
from incentive_bandits.model.board import Board, Clock, Floats
from incentive_bandits.model.borrowing import borrowed
from incentive_bandits.model.jit import inlined
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.selection import pick_largest
from incentive_bandits.model.settings import NonNegative
from incentive_bandits.model.splits import COUNT, START, START_SUM, SUM


class Constants(NamedTuple):
    """Frozen. benchmarks/frugal.py has the problems on which they were chosen."""

    width: float = 0.9  # w
    share: float = 1.5  # s
    ageing: float = 0.1  # N's rate of decay, in changes found per step
    threshold: float = 9.5  # on the likelihood ratio, at one change in 1,000 steps
    patience: float = 0.08  # the power by which that follows the steps per change
    kept: float = 0.25  # the part kept of the reports since a change; the first are biased by it
    prior: float = 0.5  # toward φ = 1
    padding: float = 1.2  # around the range, for feedback that is not two-valued


WIDTH, SHARE, AGEING, THRESHOLD, PATIENCE, KEPT, PRIOR, PADDING = range(len(Constants._fields))
NOISE_MEMORY, LEAST_PHI, REFRESH = 200, 0.003, 16
SPLITS_PER_LEVEL, ALWAYS_TRIED = 2, 3  # The second counts levels.

# A lane's own cells, and an arm's beside those of splits.py.
STEPS, SINCE, CHANGES, DECAY, LIMIT, LOW, HIGH, SCATTER, SLACK, WEIGHT, BASE, SPAN, PHI = range(13)
LAST, AGED = splits.SPARE, splits.SPARE + 1


class Frugal(PolicySettings):
    exploration: NonNegative = 1.0
    """Scales both the bonus and the ageing: more pays more, and finds more."""

    def constants(self) -> list[float]:
        c = Constants()
        return list(
            c._replace(width=c.width * self.exploration**0.5, ageing=c.ageing * self.exploration**2)
        )

    def note_cells(self) -> int:
        return splits.cells_for(SPLITS_PER_LEVEL)


def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    constants, notes, arms = board.parameters, board.notes, len(board.counts)
    for lane in range(len(board.arms)):
        share = constants[SHARE] * notes[lane, -1, SINCE] / arms
        width = constants[WIDTH] * notes[lane, -1, PHI]
        for arm in range(arms):
            count = min(notes[lane, arm, AGED], board.counts[arm, lane])
            index = (board.means[arm, lane] - notes[lane, -1, BASE]) / notes[lane, -1, SPAN]
            if count == 0:
                index = math.inf
            elif count < share and index < 1:
                z, p = width * math.log(share / count) / count, max(index, 0.0)
                index = (p + z / 2 + math.sqrt(z * (p * (1 - p) + z / 4))) / (1 + z)
            board.scores[arm, lane] = index
    pick_largest(board.scores, board.top, board.arms, rng)


def learn(board: Board, clock: Clock) -> None:
    constants, arms, lanes = borrowed(board.parameters), len(board.counts), borrowed(board.notes)
    for lane in range(len(board.arms)):
        pulled, feedback, unpaid = board.arms[lane], board.feedback[lane], board.paid[lane] == 0
        own, cells = lanes[lane, -1], lanes[lane, pulled]
        _gauge(own, cells, constants, feedback, unpaid)
        _count_step(own, constants, arms)
        for arm in range(arms):
            lanes[lane, arm, AGED] *= own[DECAY]
        cells[AGED] += 1
        cells[LAST] = feedback

        # A point far back gains little from one more report, so it is tried less often.
        points = SPLITS_PER_LEVEL * (
            ALWAYS_TRIED + splits.add_sample(cells, feedback, SPLITS_PER_LEVEL)
        )
        place = splits.best_split(cells, own[BASE], own[SPAN], own[PHI] * own[LIMIT], points)
        if not place:
            continue
        own[CHANGES] += 1
        since = cells[COUNT] - cells[place]
        mean = (cells[SUM] - cells[START_SUM]) / (cells[COUNT] - cells[START])
        restart = unpaid and (cells[SUM] - cells[place + 1]) / since < mean
        own[SINCE] = arms if restart else own[SINCE]
        for arm in range(arms):
            if restart or arm == pulled:
                notes = lanes[lane, arm]
                splits.keep_latest(notes, constants[KEPT] * since if arm == pulled else 0.0)
                notes[AGED] = board.kept[0, arm, lane] = notes[COUNT] - notes[START]
                board.kept[1, arm, lane] = notes[SUM] - notes[START_SUM]
                board.clear[arm, lane] = True


@inlined
def _gauge(own: Floats, cells: Floats, constants: Floats, feedback: float, unpaid: bool) -> None:
    """On [low, high], (mean − low)(high − mean) is the variance plus E (x − low)(high − x).

    SCATTER estimates the first from successive reports, which a change hardly moves, and SLACK the
    second. Drift only raises a report, so a paid one can lower the range but tells nothing else.
    """
    if own[STEPS] == 0:
        own[LOW] = own[HIGH] = feedback
    own[LOW] = min(own[LOW], feedback)
    if unpaid:
        own[HIGH] = max(own[HIGH], feedback)
    if unpaid and cells[COUNT] > cells[START]:
        keep, step = 1 - 1 / NOISE_MEMORY, feedback - cells[LAST]
        own[SCATTER] = keep * own[SCATTER] + step * step / 2
        own[SLACK] = keep * own[SLACK] + (feedback - own[LOW]) * (own[HIGH] - feedback)
        own[WEIGHT] = keep * own[WEIGHT] + 1
    low, span = own[LOW], own[HIGH] - own[LOW]
    if span == 0:  # One value so far, as with rare successes: take the model's own range.
        low = min(low, 0.0)
        span = max(own[HIGH], 1.0) - low
    prior = constants[PRIOR] * span * span * max(1e-9, 1 - own[WEIGHT] / NOISE_MEMORY)
    scatter = own[SCATTER] + prior
    pad = constants[PADDING] * span * own[SLACK] / (scatter + own[SLACK])
    slack = own[SLACK] + own[WEIGHT] * pad * (span + pad)
    own[BASE], own[SPAN] = low - pad, span + 2 * pad
    own[PHI] = max(LEAST_PHI, scatter / (scatter + slack))


@inlined
def _count_step(own: Floats, constants: Floats, arms: int) -> None:
    """Now and then, adapt the ageing and the threshold to how often changes have been found."""
    if int(own[STEPS]) % REFRESH == 0:
        rate = (1 + own[CHANGES]) / (own[STEPS] + 100)
        own[DECAY] = math.exp(-min(1.0, constants[AGEING] * rate / math.sqrt(arms - 1)))
        own[LIMIT] = constants[THRESHOLD] * math.exp(-constants[PATIENCE] * math.log(1000 * rate))
    own[STEPS] += 1
    own[SINCE] += 1
