"""What a run records: each repetition's running sums, and their moments at chosen steps."""

from typing import NamedTuple

from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.model.jit import helper

TRACED = ("arm", "compensation", "reward", "bias", "feedback")


class Ledger(NamedTuple):
    totals: Floats  # [metric of TOTALS, lane]
    steps: Ints  # [point] the steps at which curves are kept, rising to the horizon
    mean: Floats  # [point, metric of CURVES] over the block's repetitions
    scatter: Floats  # [point, metric of CURVES] the sum of squared deviations from that mean
    trace: Floats  # [step, quantity of TRACED, lane], or empty


@helper
def accumulate(
    totals: Floats, paid: Floats, best: float, mu: Floats, best_feedback: float, feedback: Floats
) -> None:
    for lane in range(len(paid)):
        totals[0, lane] += paid[lane]
    for lane in range(len(paid)):
        totals[1, lane] += best - mu[lane]
    for lane in range(len(paid)):
        totals[2, lane] += best_feedback - feedback[lane]


@helper
def record(ledger: Ledger, point: int, feedback: Floats) -> None:
    """Take the block's moments at one point of the curves."""
    totals, lanes = ledger.totals, len(feedback)
    # Measured from lane 0, so that a large mean cannot cancel a small variance. The four
    # metrics share a loop because each sum must wait for its own previous addition.
    origin = (totals[0, 0], totals[1, 0], totals[2, 0], feedback[0])
    a1 = a2 = b1 = b2 = c1 = c2 = d1 = d2 = 0.0
    for lane in range(lanes):
        a, b = totals[0, lane] - origin[0], totals[1, lane] - origin[1]
        c, d = totals[2, lane] - origin[2], feedback[lane] - origin[3]
        a1, b1, c1, d1 = a1 + a, b1 + b, c1 + c, d1 + d
        a2, b2, c2, d2 = a2 + a * a, b2 + b * b, c2 + c * c, d2 + d * d
    sums, squares = (a1, b1, c1, d1), (a2, b2, c2, d2)
    for metric in range(len(origin)):
        shift = sums[metric] / lanes
        ledger.mean[point, metric] = origin[metric] + shift
        ledger.scatter[point, metric] = max(squares[metric] - sums[metric] * shift, 0.0)


def merge(mean: Floats, scatter: Floats, earlier: int, block: Ledger) -> None:
    """Add a block to the moments of the `earlier` repetitions (Chan, Golub & LeVeque 1979)."""
    lanes = block.totals.shape[1]
    share, gap = lanes / (earlier + lanes), block.mean - mean
    mean += gap * share
    scatter += block.scatter + gap * gap * earlier * share
