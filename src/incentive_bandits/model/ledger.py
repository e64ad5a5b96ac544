"""What a run records: each repetition's running sums, and their moments at chosen steps."""

from typing import NamedTuple

from incentive_bandits.model.board import Floats, Ints
from incentive_bandits.model.jit import helper

TRACED = ("arm", "compensation", "reward", "bias", "feedback")


class Ledger(NamedTuple):
    totals: Floats  # [metric of TOTALS, lane]
    steps: Ints  # [point] the steps at which curves are kept, rising to the horizon
    mean: Floats  # [point, metric of CURVES] over all repetitions so far
    scatter: Floats  # [point, metric of CURVES] the sum of squared deviations from that mean
    earlier: int  # repetitions in the blocks before this one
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
    """Merge this block's moments with the earlier blocks' (Chan, Golub & LeVeque 1979)."""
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
    share = lanes / (ledger.earlier + lanes)
    for metric in range(len(origin)):
        shift = sums[metric] / lanes
        gap = origin[metric] + shift - ledger.mean[point, metric]
        within = max(squares[metric] - sums[metric] * shift, 0.0)
        ledger.mean[point, metric] += gap * share
        ledger.scatter[point, metric] += within + gap * gap * ledger.earlier * share
