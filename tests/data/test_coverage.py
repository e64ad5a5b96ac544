"""What `compare` promises holds on noisy logs that are not pooled.

Each promise allows an error one time in twenty. The intervals of one log err together, so the
sample is the logs, which are independent. The threshold follows from that alone, whatever the seed.
"""

import math

import pytest
from known_logs import MEANS, judged, record

LOGS, PROMISED, FALSE_ALARM = 12, 0.05, 0.001


def plausible(share):
    """Could the logs err in this share by chance? By Theorem 1 of Hoeffding (1963)."""
    pairs = (share, PROMISED), (1 - share, 1 - PROMISED)
    divergence = sum(seen * math.log(seen / expected) for seen, expected in pairs if seen)
    return share <= PROMISED or math.exp(-LOGS * divergence) > FALSE_ALARM


def test_the_threshold_allows_four_logs_of_twelve_to_err():
    assert [errors for errors in range(LOGS + 1) if plausible(errors / LOGS)] == [0, 1, 2, 3, 4]


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", ["close arms", "equal arms"])
def test_the_intervals_cover_and_pure_noise_names_no_winner(name, tmp_path):
    found = record(judged(tmp_path, MEANS[name], events=50, logs=LOGS, pool=False).loc["all"])
    assert plausible(1 - found["covered"])
    assert plausible(found["best ruled out"] / LOGS)
    if name == "equal arms":
        assert plausible((found["right winners"] + found["wrong winners"]) / LOGS)
