"""frugal against a transcription that keeps every report, and the rules that it must play by."""

import math
from dataclasses import replace

import numpy as np
import pytest
import reference
from helpers import make_run, traced

from incentive_bandits.model.environments import Table
from incentive_bandits.model.policies import frugal
from incentive_bandits.model.simulation import simulate_run

C = frugal.PLAIN
SWAPS = {"kind": "abrupt", "means": [0.9, 0.45, 0.1], "breakpoints": 3}
WORLDS = {
    "bernoulli": {"environment": SWAPS},
    "gaussian": {"environment": SWAPS, "noise": {"kind": "gaussian", "sd": 0.2}},
    "logistic": {"environment": {"kind": "sinusoid", "budget": 3}, "projection": "logistic"},
}
every_world = pytest.mark.parametrize("world", WORLDS)


class Transcription:
    """Follows one repetition's trace, and says what frugal should have done at each step."""

    width, least_kept = C.width, 0

    def __init__(self, arms):
        self.reports, self.start, self.aged = [[] for _ in range(arms)], [0] * arms, [0.0] * arms
        self.seen, self.unpaid, self.since, self.changes = [], [], 0, 0
        self.pairs = np.zeros((0, 2))

    def means(self):
        kept = [reports[start:] for reports, start in zip(self.reports, self.start, strict=True)]
        return [reference.average(reports) if reports else 0.0 for reports in kept]

    def scale(self):
        """The padded range's lower end and width, and φ."""
        low, high = min(self.seen), max(self.unpaid)
        if low == high:
            low, high = min(low, 0), max(high, 1)
        weights = 0.995 ** np.arange(len(self.pairs))[::-1]
        scatter, slack = weights @ self.pairs
        scatter += C.prior * (high - low) ** 2 * (1 - weights.sum() / 200)
        pad = C.padding * (high - low) * slack / (scatter + slack)
        slack += weights.sum() * pad * (high - low + pad)
        return low - pad, high - low + 2 * pad, max(0.003, scatter / (scatter + slack))

    def index(self, arm):
        if not (count := self.aged[arm]):
            return math.inf
        low, span, phi = self.gauged
        p = (self.means()[arm] - low) / span
        level = self.width * phi * math.log(C.share * self.since / len(self.aged) / count) / count
        if level <= 0 or p >= 1:
            return p
        p = max(p, 0)
        a, b, c = 1 + level, -2 * p - level, p * p  # (q − p)² = level · q(1 − q)
        return (-b + math.sqrt(b * b - 4 * a * c)) / (2 * a)

    def learn(self, arm, paid, feedback):
        arms, reports, steps = len(self.aged), self.reports[arm], len(self.seen)
        self.seen.append(feedback)
        if not paid:
            self.unpaid.append(feedback)
            if len(reports) > self.start[arm]:
                slack = (feedback - min(self.seen)) * (max(self.unpaid) - feedback)
                self.pairs = np.vstack([self.pairs, ((feedback - reports[-1]) ** 2 / 2, slack)])
        if steps % 16 == 0:
            self.rate = (1 + self.changes) / (steps + 100)
        self.aged = [n * math.exp(-C.ageing * self.rate / (arms - 1) ** 0.5) for n in self.aged]
        self.aged[arm] += 1
        self.since += 1
        reports.append(feedback)

        low, span, phi = self.gauged = self.scale()
        count, start = len(reports), self.start[arm]
        scaled = [(report - low) / span for report in reports[start:]]
        points, mean = reference.kept_splits(count, 2), reference.average(scaled)
        ratios = {
            s: sum(
                len(part) * reference.kl(reference.project(reference.average(part), "clip"), mean)
                for part in (scaled[: s - start], scaled[s - start :])
            )
            for s in points
            if start < s < count and s & -s <= 4 * (count & -count) and 0 < mean < 1
        }
        if (
            not ratios
            or max(ratios.values()) < phi * C.threshold / (1000 * self.rate) ** C.patience
        ):
            return
        split, self.changes = max(ratios, key=ratios.get), self.changes + 1
        if not paid and reference.average(scaled[split - start :]) < mean:
            self.start, self.aged, self.since = list(map(len, self.reports)), [0.0] * arms, arms
        self.start[arm] = min(
            s for s in points if count - s <= max(self.least_kept, C.kept * (count - split))
        )
        self.aged[arm] = count - self.start[arm]


EAGER = replace(frugal.PROBING, interval=1.5, stay=3)


class Probing(Transcription):
    """With probes so frequent, and stays so short, that a short run has many of both."""

    width, least_kept = EAGER.width, 1

    def __init__(self, arms):
        super().__init__(arms)
        self.shown, self.pulls, self.streak = [0.0] * arms, [], []

    def means(self):
        return self.shown

    def stays(self):
        return 0 < len(self.streak) < EAGER.stay and np.mean(self.streak) > max(self.shown)

    def is_due(self, arm):
        idle = self.pulls[::-1].index(arm)
        gap = (max(self.shown) - self.shown[arm]) / self.gauged[1]
        wait = EAGER.interval * math.sqrt(len(self.pulls) * (len(self.shown) - 1))
        return idle >= wait * (gap + EAGER.offset)

    def index(self, arm):
        if self.aged[arm] and (arm == self.pulls[-1] if self.stays() else self.is_due(arm)):
            return math.inf
        return super().index(arm)

    def learn(self, arm, paid, feedback):
        before = self.streak if self.pulls[-1:] == [arm] else []
        self.streak = [*before, feedback] if paid else []
        self.pulls.append(arm)
        super().learn(arm, paid, feedback)
        self.shown[arm] = super().means()[arm]


def steps_of(world, lane, policy="frugal", **changes):
    steps = traced(make_run(policy, horizon=600, repetitions=2, **WORLDS[world] | changes))[1]
    columns = (steps[name][:, lane] for name in ("arm", "compensation", "feedback"))
    return [(int(arm), paid, feedback) for arm, paid, feedback in zip(*columns, strict=True)]


@every_world
@pytest.mark.parametrize("lane", [0, 1])
@pytest.mark.parametrize("probing", [False, True])
def test_each_step_equals_the_transcription(world, lane, probing, monkeypatch):
    monkeypatch.setattr(frugal, "PROBING", EAGER)
    arms = 2 if world == "logistic" else 3
    expected = (Probing if probing else Transcription)(arms)
    for arm, paid, feedback in steps_of(world, lane, {"kind": "frugal", "probing": probing}):
        indices, means = list(map(expected.index, range(arms))), expected.means()
        assert indices[arm] == pytest.approx(max(indices), abs=1e-9)
        assert paid == pytest.approx(max(means) - means[arm], abs=1e-9)
        expected.learn(arm, paid, feedback)
    assert expected.changes > 0


def test_from_the_trace_alone_it_pays_the_full_gap_between_plain_averages():
    """Some start for each arm, which only moves forward, must explain every payment.

    The feedback is continuous, so no weighted or corrected mean would pass by chance.
    """
    environment = SWAPS | {"means": [0.7, 0.3]}
    steps = steps_of("gaussian", 0, environment=environment, noise={"kind": "gaussian", "sd": 0.4})
    reports, possible = [[], []], np.ones((1, 1), dtype=bool)
    for arm, paid, feedback in steps:
        first, second = (
            np.append(np.cumsum(own[::-1])[::-1] / np.arange(len(own), 0, -1), 0) for own in reports
        )
        gap = np.maximum.outer(first, second) - (second[None] if arm else first[:, None])
        possible &= np.isclose(gap, paid, rtol=0, atol=1e-9)
        assert possible.any()
        reports[arm].append(feedback)
        possible = np.pad(possible, [(0, 1 - arm), (0, arm)])
        possible = np.logical_or.accumulate(np.logical_or.accumulate(possible, axis=0), axis=1)
    assert sum(paid > 0 for _, paid, _ in steps) > 5


def totals(policy, **world):
    outcome = simulate_run(make_run(policy, horizon=2000, repetitions=200, **world))
    return np.array([outcome.final(metric)["mean"] for metric in ("pseudo_regret", "compensation")])


def test_exploration_trades_payment_for_regret_where_an_unplayed_arm_rises():
    rising = np.repeat([[0.5, 0.2], [0.5, 0.8]], 1000, axis=0)
    less, more = (
        totals({"kind": "frugal", "exploration": e}, environment=rising) for e in (0.5, 3)
    )
    assert more[0] < less[0] / 2 and more[1] > 2 * less[1]


def test_it_needs_no_particular_unit_of_reward():
    def at(scale):
        environment = SWAPS | {"means": [scale * mean for mean in SWAPS["means"]]}
        return totals(
            "frugal", environment=environment, noise={"kind": "gaussian", "sd": scale / 4}
        )

    assert at(1000) / 1000 == pytest.approx(at(0.01) / 0.01, rel=0.3)


@pytest.mark.parametrize("more", [{"gamma": 0.99}, {"tau": 200}, {"restart_on": "glr"}], ids=str)
@pytest.mark.parametrize("probing", [False, True])
def test_it_goes_with_other_ways_to_forget(more, probing):
    regret, paid = totals({"kind": "frugal", "probing": probing} | more, environment=SWAPS)
    assert regret < totals("ucb1", environment=SWAPS)[0] and paid > 0


def test_a_paid_arm_that_falls_restarts_no_other(monkeypatch):
    monkeypatch.setattr(frugal, "PROBING", EAGER)
    falling = np.repeat([[0.9, 0.8, 0.6], [0.9, 0.1, 0.6]], 300, axis=0)
    world = {"environment": falling, "noise": {"kind": "gaussian", "sd": 0.15}}
    expected = Probing(3)
    for arm, paid, feedback in steps_of(
        "gaussian", 0, {"kind": "frugal", "probing": True}, **world
    ):
        assert expected.index(arm) == pytest.approx(max(map(expected.index, range(3))), abs=1e-9)
        expected.learn(arm, paid, feedback)
    assert [start > 0 for start in expected.start] == [False, True, False]


def test_an_arm_that_has_left_the_window_is_pulled_again():
    steps = steps_of("bernoulli", 0, {"kind": "frugal", "tau": 10})
    arms = [arm for arm, _, _ in steps]
    assert all(len(set(arms[start : start + 13])) == 3 for start in range(len(arms) - 13))


@pytest.mark.parametrize("option", ["probing", "relent"])
def test_an_option_moves_no_stream_while_it_is_off(option):
    plain = {"kind": "frugal", "exploration": 0}
    assert make_run(plain | {option: False}).policy.describe() == plain
    assert make_run(plain | {option: True}).policy.describe() == plain | {option: True}


@pytest.mark.parametrize("seen", ["all", {"last": 30}], ids=str)
@pytest.mark.parametrize("probing", [False, True])
def test_relenting_equals_the_transcription(seen, probing, monkeypatch):
    """The rewards are continuous, so no two arms tie once they have been pulled."""
    monkeypatch.setattr(frugal, "PROBING", EAGER)
    policy = {"kind": "frugal", "probing": probing, "relent": True}
    expected, past, steering, free_pulls = (Probing if probing else Transcription)(3), [], 0, 0
    falls = np.repeat([[0.9, 0.6, 0.3], [0.1, 0.6, 0.3], [0.1, 0.0, 0.3]], 200, axis=0)
    for arm, paid, feedback in steps_of("gaussian", 1, policy, agents_see=seen, environment=falls):
        indices, means = list(map(expected.index, range(3))), expected.means()
        ratings = [reference.shown_to_agents(seen, past, each) for each in range(3)]
        picked = arm if indices[arm] == max(indices) == math.inf else np.argmax(indices)
        leads = expected.aged[picked] > 0 and means[picked] == max(means)
        steers = leads and ratings[picked] < max(ratings)
        if steers and steering >= 1:
            assert (arm, paid) == (np.argmax(ratings), 0)
            steering, free_pulls = steering - 1, free_pulls + 1
        else:
            assert arm == picked
            steering += paid * steers
        expected.learn(arm, paid, feedback)
        past.append({"arm": arm, "feedback": feedback})
    assert free_pulls > 3


@every_world
@pytest.mark.parametrize("more", [{}, {"probing": True}, {"restart_on": "glr"}], ids=str)
def test_it_never_relents_if_the_agents_see_its_own_means(world, more, monkeypatch):
    monkeypatch.setattr(frugal.Frugal, "describe", lambda self: {})  # So both get the same streams.
    off, on = (steps_of(world, 0, {"kind": "frugal", "relent": r} | more) for r in (False, True))
    assert on == off
    assert sum(paid for _, paid, _ in on) > 1


def test_relenting_corrects_the_rating_of_a_fallen_arm():
    world = {"environment": np.repeat([[0.8, 0.4], [0.1, 0.4]], 1000, axis=0)}
    plain, relenting = (
        totals({"kind": "frugal", "relent": relent}, agents_see={"last": 50}, **world).sum()
        for relent in (False, True)
    )
    assert relenting < plain / 2


def test_probing_finds_a_hidden_rise():
    means = np.array([[0.5, 0.2], [0.5, 0.8]])
    rising = Table(kind="table", starts=np.array([1, 50_001]), rows=means)
    plain, probing = (
        simulate_run(make_run(policy, horizon=100_000, repetitions=32, environment=rising))
        for policy in ("frugal", {"kind": "frugal", "probing": True})
    )
    assert probing.final("pseudo_regret")["mean"] < plain.final("pseudo_regret")["mean"] / 2


def test_probing_does_not_pay_the_level_of_the_rewards_at_each_restart():
    def paid(probing, shift):
        environment = SWAPS | {"means": [shift + mean for mean in SWAPS["means"]]}
        world = {"environment": environment, "noise": {"kind": "gaussian", "sd": 0.3}}
        return totals({"kind": "frugal", "probing": probing}, **world)[1]

    assert paid(False, 3.5) > 5 * paid(False, 0)
    assert paid(True, 3.5) < 3 * paid(True, 0)
