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

An arm that has had its share is hardly pulled again, so it can rise unseen. With `probing`:

4. Pull any arm that has been idle for about √t steps, and sooner the closer it is to the leader.
5. After a paid pull, stay on that arm for a while if its fresh reports beat the leader's mean.
6. An arm that restarts shows its old mean until its next report. If it showed 0, that pull would be
   paid the whole level of the rewards.

If the agents see ratings that lag, an arm that has fallen keeps its rating until it is pulled, and
they must be paid to avoid it. With `relent`:

7. Add up what is paid to steer agents to the policy's own leader. When it would pay for its leader
   again and that sum has reached 1, take 1 off it, and let the agent have the top-rated arm free.
   With means in [0, 1], those free pulls lose no more than was paid before them.
"""

import math
from dataclasses import astuple, dataclass, replace
from typing import Any

import numpy as np

from incentive_bandits.model import splits
from incentive_bandits.model.board import Board, Clock
from incentive_bandits.model.jit import helper, inlined
from incentive_bandits.model.policy import PolicySettings
from incentive_bandits.model.records import Record, view
from incentive_bandits.model.selection import pick_largest
from incentive_bandits.model.settings import NonNegative

NOISE_MEMORY, LEAST_PHI, REFRESH = 200, 0.003, 16
SPLITS_PER_LEVEL, LEVELS_ALWAYS_TRIED = 2, 3


@dataclass(frozen=True)
class Constants(Record):
    """Frozen. benchmarks/frugal.py has the problems on which they were chosen."""

    width: float = 0.9  # w
    share: float = 1.5  # s
    ageing: float = 0.1  # N's rate of decay, in changes found per step
    threshold: float = 9.5  # on the likelihood ratio, at one change in 1,000 steps
    patience: float = 0.08  # the power by which that follows the steps per change
    kept: float = 0.25  # the part kept of the reports since a change; the first are biased by it
    prior: float = 0.5  # toward φ = 1
    padding: float = 1.2  # around the range, for feedback that is not two-valued
    relent: float = 0.0  # 1 for step 7
    probing: float = 0.0  # 1 for steps 4 to 6, which alone use the constants below
    interval: float = 20.0  # the idle steps before a probe, over √(t (K − 1)) (gap + offset)
    offset: float = 0.6
    stay: float = 30.0  # the most paid pulls in a row that fresh reports can earn


PLAIN = Constants()
PROBING = Constants(probing=1.0, width=0.6)


class Lane(Record):
    """What one repetition knows, apart from its arms."""

    steps: float
    since_restart: float  # k
    changes: float  # how many have been found
    decay: float  # the factor by which N ages at each step
    limit: float  # the likelihood ratio that counts as a change, before it is scaled by φ
    low: float  # the least report
    high: float  # the largest unpaid report
    scatter: float  # a fading sum of half the squared steps between an arm's successive reports
    slack: float  # a fading sum of (x − low)(high − x)
    weight: float  # the fading number of terms in those two sums
    bottom: float  # the lower end of the padded range
    span: float  # the width of the padded range
    phi: float  # φ
    streak: float  # how many paid pulls in a row the latest arm has had
    streak_total: float  # the sum of their reports
    steered_to: float  # the arm picked at this step if it is the leader, and otherwise -1
    steering: float  # what has been paid for such picks, less 1 for each free pull


class Arm(splits.Tally):
    last: float  # the latest report
    aged: float  # N
    pulled_at: float  # the step of the latest pull


class Frugal(PolicySettings):
    exploration: NonNegative = 1.0
    """Scales both the bonus and the ageing: more pays more, and finds more."""
    probing: bool = False
    """Whether to look again at idle arms, in case one has risen past the leader."""
    relent: bool = False
    """Whether to let agents have their way now and then, so that a stale rating is corrected."""

    def describe(self) -> dict[str, Any]:
        """The streams hash this, so `probing` and `relent` appear only when they are on."""
        return {key: value for key, value in super().describe().items() if value is not False}

    def constants(self) -> list[float]:
        c = PROBING if self.probing else PLAIN
        width, ageing = c.width * self.exploration**0.5, c.ageing * self.exploration**2
        return list(astuple(replace(c, width=width, ageing=ageing, relent=self.relent)))

    def note_cells(self) -> int:
        return splits.cells_for(SPLITS_PER_LEVEL)


def select(board: Board, clock: Clock, rng: np.random.Generator) -> None:
    constants, arms = view(Constants, board.parameters), len(board.counts)
    for lane in range(len(board.arms)):
        own = _lane(board, lane)
        share, width = constants.share * own.since_restart / arms, constants.width * own.phi
        for arm in range(arms):
            count = min(_arm(board, lane, arm).aged, board.counts[arm, lane])
            mean = (board.means[arm, lane] - own.bottom) / own.span
            board.scores[arm, lane] = _index(mean, count, share, width)
        if constants.probing:
            _probe(board, lane)
    pick_largest(board.scores, board.top, board.arms, rng)
    if constants.relent:
        for lane in range(len(board.arms)):
            _relent(board, lane)


def learn(board: Board, clock: Clock) -> None:
    constants = view(Constants, board.parameters)
    for lane in range(len(board.arms)):
        own, pulled = _lane(board, lane), _arm(board, lane, board.arms[lane])
        _gauge_noise(own, pulled, constants, board.feedback[lane], board.paid[lane] == 0)
        _count_step(own, constants, len(board.counts))
        level = _add_report(board, lane)
        if constants.probing:
            _follow_probe(board, lane)
        if constants.relent and board.arms[lane] == own.steered_to:
            own.steering += board.paid[lane]
        place = _find_change(board, lane, level)
        if place != splits.NO_SPLIT:
            _forget_before(board, lane, place)


@inlined
def _lane(board: Board, lane: int) -> Lane:
    return view(Lane, board.notes[lane, -1])


@inlined
def _arm(board: Board, lane: int, arm: int) -> Arm:
    return view(Arm, board.notes[lane, arm])


@inlined
def _index(mean: float, count: float, share: float, width: float) -> float:
    """The upper end of Wilson's interval, or the plain mean once the arm has had its share."""
    if count == 0:
        return math.inf
    if count < share and mean < 1:
        z, p = width * math.log(share / count) / count, max(mean, 0.0)
        return (p + z / 2 + math.sqrt(z * (p * (1 - p) + z / 4))) / (1 + z)
    return mean


@inlined
def _probe(board: Board, lane: int) -> None:
    """Raise to the top the arms that are due for a probe, and the latest arm if it should stay."""
    own, constants, arms = _lane(board, lane), view(Constants, board.parameters), len(board.counts)
    leader = board.means[0, lane]
    for arm in range(1, arms):
        leader = max(leader, board.means[arm, lane])
    if 0 < own.streak < constants.stay and own.streak_total > own.streak * leader:
        board.scores[board.arms[lane], lane] = math.inf
        return
    interval = constants.interval * math.sqrt(own.steps * (arms - 1))
    for arm in range(arms):
        gap = (leader - board.means[arm, lane]) / own.span
        if own.steps - _arm(board, lane, arm).pulled_at >= interval * (gap + constants.offset):
            board.scores[arm, lane] = math.inf


@inlined
def _follow_probe(board: Board, lane: int) -> None:
    """Count the streak of paid pulls, and show an arm's first report since it restarted."""
    own, pulled = _lane(board, lane), _arm(board, lane, board.arms[lane])
    paid = board.paid[lane] > 0
    if not paid or pulled.pulled_at != own.steps - 1:
        own.streak = own.streak_total = 0.0
    if paid:
        own.streak += 1
        own.streak_total += board.feedback[lane]
    pulled.pulled_at = own.steps
    if pulled.start > 0 and pulled.count == pulled.start + 1:
        _show_kept(board, lane, board.arms[lane])


@inlined
def _relent(board: Board, lane: int) -> None:
    """Give way to the agent if the pick is the leader, must be paid for, and has cost enough."""
    own, picked, favourite = _lane(board, lane), board.arms[lane], 0
    leads = _arm(board, lane, picked).aged > 0  # To pull an arm with no reports is to explore.
    for arm in range(len(board.counts)):
        leads &= board.means[picked, lane] >= board.means[arm, lane]
        if board.ratings[arm, lane] > board.ratings[favourite, lane]:
            favourite = arm
    own.steered_to = picked if leads else -1
    if leads and own.steering >= 1 and board.ratings[picked, lane] < board.ratings[favourite, lane]:
        own.steering -= 1
        board.arms[lane] = favourite


@inlined
def _gauge_noise(own: Lane, arm: Arm, constants: Constants, feedback: float, unpaid: bool) -> None:
    """On [low, high], (mean − low)(high − mean) is the variance plus E (x − low)(high − x).

    `scatter` estimates the first from successive reports, which a change hardly moves, and `slack`
    the second. Drift only raises a report, so a paid one can lower the range but tells no more.
    """
    if own.steps == 0:
        own.low = own.high = feedback
    own.low = min(own.low, feedback)
    if unpaid:
        own.high = max(own.high, feedback)
    if unpaid and arm.count > arm.start:
        keep, step = 1 - 1 / NOISE_MEMORY, feedback - arm.last
        own.scatter = keep * own.scatter + step * step / 2
        own.slack = keep * own.slack + (feedback - own.low) * (own.high - feedback)
        own.weight = keep * own.weight + 1
    low, span = own.low, own.high - own.low
    if span == 0:  # One value so far, as with rare successes: take the model's own range.
        low = min(low, 0.0)
        span = max(own.high, 1.0) - low
    prior = constants.prior * span * span * max(1e-9, 1 - own.weight / NOISE_MEMORY)
    scatter = own.scatter + prior
    pad = constants.padding * span * own.slack / (scatter + own.slack)
    slack = own.slack + own.weight * pad * (span + pad)
    own.bottom, own.span = low - pad, span + 2 * pad
    own.phi = max(LEAST_PHI, scatter / (scatter + slack))


@inlined
def _count_step(own: Lane, constants: Constants, arms: int) -> None:
    """Now and then, adapt the ageing and the threshold to how often changes have been found."""
    if int(own.steps) % REFRESH == 0:
        rate = (1 + own.changes) / (own.steps + 100)
        own.decay = math.exp(-min(1.0, constants.ageing * rate / math.sqrt(arms - 1)))
        own.limit = constants.threshold * math.exp(-constants.patience * math.log(1000 * rate))
    own.steps += 1
    own.since_restart += 1


@inlined
def _add_report(board: Board, lane: int) -> int:
    """Age every arm's N, and count the new report. Return the level at which its sum is kept."""
    pulled, feedback, decay = board.arms[lane], board.feedback[lane], _lane(board, lane).decay
    for arm in range(len(board.counts)):
        _arm(board, lane, arm).aged *= decay
    _arm(board, lane, pulled).aged += 1
    _arm(board, lane, pulled).last = feedback
    return splits.add_sample(board.notes[lane, pulled], feedback, SPLITS_PER_LEVEL)


@inlined
def _find_change(board: Board, lane: int, level: int) -> int:
    """The place of the point at which the pulled arm changed, or NO_SPLIT.

    A point far back gains little from one more report, so it is tried less often.
    """
    own, cells = _lane(board, lane), board.notes[lane, board.arms[lane]]
    points = SPLITS_PER_LEVEL * (LEVELS_ALWAYS_TRIED + level)
    return splits.best_split(cells, own.bottom, own.span, own.phi * own.limit, points)


@helper
def _forget_before(board: Board, lane: int, place: int) -> None:
    """Cut the pulled arm's reports short. If it led and fell, restart the other arms."""
    own, pulled = _lane(board, lane), board.arms[lane]
    tally, change = _arm(board, lane, pulled), splits.point_at(board.notes[lane, pulled], place)
    since = tally.count - change.count
    mean = (tally.total - tally.start_total) / (tally.count - tally.start)
    fell = (tally.total - change.total) / since < mean
    constants = view(Constants, board.parameters)
    own.changes += 1
    _keep_latest(board, lane, pulled, max(constants.kept * since, 1 if constants.probing else 0))
    _show_kept(board, lane, pulled)
    if fell and board.paid[lane] == 0:
        own.since_restart = len(board.counts)
        for arm in range(len(board.counts)):
            if arm != pulled:
                _keep_latest(board, lane, arm, 0.0)
                if not constants.probing:
                    _show_kept(board, lane, arm)


@helper
def _keep_latest(board: Board, lane: int, arm: int, most: float) -> None:
    """Make an arm forget all but so many of its reports."""
    splits.keep_latest(board.notes[lane, arm], most)
    tally = _arm(board, lane, arm)
    tally.aged = tally.count - tally.start


@inlined
def _show_kept(board: Board, lane: int, arm: int) -> None:
    """From the next step, the agents see the average of the reports that the arm has kept."""
    tally = _arm(board, lane, arm)
    board.kept[0, arm, lane] = tally.count - tally.start
    board.kept[1, arm, lane] = tally.total - tally.start_total
    board.clear[arm, lane] = True
