"""The steps of docs/proofs/, checked on the simulator's own traces or by direct computation."""

import math
from itertools import product

import numpy as np
import pytest
from helpers import make_run, traced

from incentive_bandits.audit.bounds import lower, upper
from incentive_bandits.model.simulation import simulate_run

NO_NOISE = {"kind": "gaussian", "sd": 0}
ROUNDING = 1e-7
THREE = {"kind": "abrupt", "means": [0.9, 0.6, 0.1], "breakpoints": 2}
TWO = {"kind": "abrupt", "means": [0.99, 0.01], "breakpoints": 1}
WINDOW = {"kind": "swucb", "tau": 40, "xi": 0.6}
DISCOUNT = {"kind": "ducb", "gamma": 0.975, "xi": 0.6}


def normal_cdf(x):
    return np.vectorize(math.erfc)(-np.asarray(x) / math.sqrt(2)) / 2


def drifting(policy, slope, **changes):
    size = {"horizon": 1500, "repetitions": 20, "environment": THREE}
    return make_run(policy, **size | {"drift": {"kind": "linear", "slope": slope}} | changes)


def width(run):
    """L."""
    policy = run.policy
    if policy.gamma:
        return -4 * policy.xi * math.log(1 - policy.gamma)
    return policy.xi * math.log(policy.tau) if policy.tau else 2 * math.log(run.horizon)


class Replay:
    """What the policy knew just before each step, as [step, arm, repetition]."""

    def __init__(self, run):
        self.run, (_, trace) = run, traced(run)
        self.paid, self.arm = trace["compensation"], trace["arm"].astype(int)
        self.pulled = self.arm[:, None] == np.arange(run.environment.arm_count())[:, None]
        self.counts = self.remembered(1.0)
        self.means = self.remembered(trace["feedback"][:, None]) / np.maximum(self.counts, 1e-300)
        truth = run.environment.means_at(np.arange(1, run.horizon + 1), run.horizon)
        self.wrong = self.arm != truth.argmax(axis=1)[:, None]

    def remembered(self, values):
        gains, policy = self.pulled * values, self.run.policy
        sums = np.zeros_like(gains)
        for step in range(1, len(gains)):
            if policy.tau:
                sums[step] = gains[max(0, step - policy.tau) : step].sum(axis=0)
            else:
                sums[step] = (policy.gamma or 1) * sums[step - 1] + gains[step - 1]
        return sums

    def count_of(self, arms):
        return np.take_along_axis(self.counts, arms[:, None], axis=1)[:, 0]

    def most_paid_below_one_pull(self):
        return self.paid[self.count_of(self.arm) < 1].max()


@pytest.mark.parametrize(("xi", "discount"), [(0.51, 1), (0.6, 1), (1, 1), (0.6, 0.95)])
def test_lemma_a_against_a_rule_that_stops_as_soon_as_it_is_ahead(xi, discount):
    steps, rng = 60, np.random.default_rng(1)
    total, count, passed = np.zeros(20_000), np.zeros(20_000), np.zeros(20_000, bool)
    for step in range(steps):
        weight = discount ** (steps - 1 - step) * ~passed
        total += weight * rng.choice([-0.5, 0.5], len(total))
        count += weight
        passed = (count >= 1) & (total > np.sqrt(xi * count * math.log(steps)))
    for tilt in (-0.5, 0.2, 0.5):
        weights = np.exp(tilt * total - tilt**2 * count / 8)
        assert weights.mean() <= 1 + 3 * weights.std() / math.sqrt(len(weights))
    assert passed.mean() <= upper.peeling(steps, xi) / steps


@pytest.mark.parametrize(
    ("policy", "slope", "projection"),
    [
        (WINDOW, 7, "clip"),
        (WINDOW, 0.9, "none"),
        (DISCOUNT, 0.9, "none"),
        ("ucb1", 1, "none"),
        ("ucb1", 2.5, "none"),
        ({"kind": "epsilon_greedy", "c": 50}, 4, "none"),
    ],
)
def test_lemma_b_caps_every_mean(policy, slope, projection):
    run = drifting(policy, slope, projection=projection, horizon=300)
    assert 1 - ROUNDING <= Replay(run).means.max() <= upper.payment_cap(run) + ROUNDING


@pytest.mark.parametrize("policy", [WINDOW, DISCOUNT, "ucb1"])
@pytest.mark.parametrize("slope", [0, 0.9])
def test_lemmas_c_d_and_e_hold_at_every_step(policy, slope):
    run = drifting(policy, slope)
    seen, level = Replay(run), width(run)
    own, greedy = seen.count_of(seen.arm), seen.count_of(seen.means.argmax(axis=1))
    assert (seen.paid * np.sqrt(own) <= math.sqrt(level) + ROUNDING).all()
    paid = seen.paid > ROUNDING
    assert paid.sum() > 100 and (greedy > own)[paid].all()
    first = max(1, seen.most_paid_below_one_pull() / math.sqrt(level))
    kappa = (1 + math.sqrt(2)) * first if run.policy.gamma else 1 + first
    received = seen.remembered(seen.paid[:, None])
    assert (received <= kappa * np.sqrt(level * seen.counts) + ROUNDING).all()


@pytest.mark.parametrize("slope", [0, 0.9])
def test_the_best_arm_is_paid_for_no_more_often_than_the_proofs_count(slope):
    seen = Replay(drifting(WINDOW, slope, horizon=1200))  # Three stretches of ten blocks.
    wrong, best = (
        pulls.reshape(30, 40, -1).sum(axis=1)
        for pulls in (seen.wrong, ~seen.wrong & (seen.paid > ROUNDING))
    )
    good = np.array([block for block in range(30) if block % 10])
    assert best[good].any() and (best[good] <= wrong[good] + wrong[good - 1]).all()

    seen = Replay(drifting(DISCOUNT | {"gamma": 1 - 1 / 40.5}, slope, horizon=1200))
    wrong, best = (
        pulls.reshape(30, 40, -1).sum(axis=1)
        for pulls in (seen.wrong, ~seen.wrong & (seen.paid > ROUNDING))
    )
    for block in (block for block in range(30) if block % 10 >= 4):  # D is 149 steps.
        weights = seen.run.policy.gamma ** (40 * np.maximum(0, block - 1 - np.arange(block + 1)))
        assert (best[block] < 1 + math.e * (1 + weights @ wrong[: block + 1])).all()


def test_the_appendix_undercounts_the_best_arms_paid_pulls():
    policy = {"kind": "ducb", "gamma": {"c": 15}, "xi": 0.6}
    seen = Replay(drifting(policy, 0.05, horizon=5000, repetitions=100, environment=TWO))
    wrong_pulls = (seen.pulled & seen.wrong[:, None]).sum(axis=0).mean(axis=1)
    assert wrong_pulls.max() == pytest.approx(82, abs=2)
    assert (~seen.wrong & (seen.paid > 0)).sum(axis=0).mean() == pytest.approx(590, abs=25)


@pytest.mark.parametrize("tau", [1, 2, 7, 60, 400, 2000])
def test_no_window_both_pays_little_and_reacts_quickly(tau, tmp_path):
    horizon, gap = 2000, 0.3141

    def arms_and_payments(start, means):
        table = tmp_path / f"{start}.csv"
        table.write_text(f"t,a,b\n1,{gap},0\n{start},{means[0]},{means[1]}\n")
        world = {"environment": {"kind": "table", "path": str(table)}, "noise": NO_NOISE}
        run = drifting(WINDOW | {"tau": tau}, 0, horizon=horizon, repetitions=1, **world)
        _, trace = traced(run)
        return trace["arm"][:, 0], trace["compensation"][:, 0]

    arms, paid = arms_and_payments(horizon, (0, gap))
    tries = np.flatnonzero(arms == 1)
    assert paid[tries] == pytest.approx(gap)
    start = tries[np.diff([*tries, horizon]).argmax()] + 2
    later, _ = arms_and_payments(start, (gap, 2 * gap))
    assert (1 + len(tries)) * (1 + (later[start - 1 :] == 0).sum()) >= horizon + 1


@pytest.mark.parametrize(
    ("arms", "slope", "tau"), [(2, 3, 30), (2, 1, 200), (3, 1, 76), (3, 2, 250)]
)
def test_a_long_window_tames_a_steep_drift(arms, slope, tau):
    world = THREE | {"means": THREE["means"][:arms]}
    run = drifting(WINDOW | {"tau": tau}, slope, environment=world)
    root, ratio = math.sqrt(width(run)), slope / math.sqrt(tau)
    first = 3 * (slope + 1) ** arms * (slope + 1 + 1 / root)
    if arms == 2:
        first = max(1, (1 / root + ratio) / (1 - ratio))
    else:
        assert tau > arms * (3 * (slope + 1) ** arms + 1)
    assert Replay(run).most_paid_below_one_pull() <= first * root


def test_a_long_memory_keeps_every_discounted_count_above_a_half():
    memory, slope, xi = 400, 1, 0.6
    policy = {"kind": "ducb", "gamma": 1 - 1 / memory, "xi": xi}
    run = drifting(policy, slope, environment=TWO, horizon=4000)
    span, kappa = (memory - 1) // 3, (1 + math.sqrt(2)) * math.sqrt(2)
    lead = math.sqrt(4 * xi * math.log(0.7 * span)) - 1
    assert span > 1.4 * (1 + kappa * slope) ** 2 * width(run) / lead**2 + 1
    assert Replay(run).counts[2:].min() >= 0.5


def test_a_short_window_lets_a_steep_drift_run_away():
    world = THREE | {"means": [0.9, 0.7, 0.5, 0.3, 0.1]}
    run = drifting(WINDOW | {"tau": 30}, 10, environment=world, horizon=3000)
    assert traced(run)[1]["compensation"].max() > 1e50


@pytest.mark.parametrize(("c", "better", "worse"), [(1, 0.2, 0.1), (0.2, 0.9, 0.5), (4, 0.1, 0.05)])
def test_epsilon_greedy_stays_stuck_as_often_as_the_proof_says(c, better, worse):
    batch, world = 200, {"kind": "abrupt", "means": [better, worse], "breakpoints": 0}
    chances = better * np.minimum(0.5, c / np.arange(2, batch))
    exact = worse / 2 * np.prod(1 - chances)
    assert exact >= worse / 2 * batch ** (-better * c) * math.exp(-((better * c) ** 2))
    policy = {"kind": "epsilon_greedy", "c": c}
    outcome, trace = traced(drifting(policy, 0, environment=world, horizon=batch, repetitions=4000))
    wins = trace["reward"][:-1] == 1
    stuck = (wins & (trace["arm"][:-1] == 1))[0] & ~(wins & (trace["arm"][:-1] == 0)).any(axis=0)
    assert stuck.mean() == pytest.approx(exact, abs=4 * math.sqrt(exact / 4000))
    bound = lower.stuck_regret(batch, batch, c, better, worse)
    assert outcome.final("pseudo_regret")["mean"] >= bound > 0


@pytest.mark.parametrize("batch", [4, 5, 30, 1000, 100_000])
def test_thompson_sampling_keeps_a_fixed_chance_of_the_worse_arm(batch):
    pulls, x = np.geomspace(1, batch - 1, 20).round(), (np.arange(20_000)[:, None] + 0.5) / 20_000
    better, _ = lower.close_means("beta", batch)

    def posterior(mean):
        logs = pulls * (mean * np.log(x) + (1 - mean) * np.log(1 - x))
        return logs - np.logaddexp.reduce(logs)

    shifted, even = posterior(better), posterior(0.5)
    assert ((np.exp(shifted) - np.exp(even)) * (shifted - even)).sum(axis=0).max() <= 1 / 3
    assert np.exp(shifted[:10_000]).sum(axis=0).min() > 0.2
    gap, _ = lower.close_means("gaussian", batch)
    spread = np.sqrt(1 / (pulls + 1) + 1 / (batch - pulls))
    assert gap <= 1 and normal_cdf(-gap / spread).min() > 0.158


@pytest.mark.parametrize(("posterior", "batch"), list(product(["beta", "gaussian"], [4, 9, 300])))
def test_thompson_sampling_pays_its_lower_bound(posterior, batch):
    world = {"kind": "abrupt", "means": lower.close_means(posterior, batch), "breakpoints": 0}
    policy = {"kind": "thompson", "posterior": posterior, "restart_every": batch}
    run = drifting(policy, 0, environment=world, noise=NO_NOISE)
    paid = simulate_run(run).final("compensation")["mean"]
    assert paid >= lower.undecided_compensation(run.horizon, batch) > 0


def test_the_inequalities_behind_gaussian_thompson_sampling():
    def log_odds(x):
        return np.log(normal_cdf(-x) / normal_cdf(x))

    y, noise = np.meshgrid(np.linspace(0, 12, 121), np.linspace(-15, 15, 301))
    assert (log_odds(y + noise) <= math.log(5) + 0.6 * noise**2 - y**2 / 4).all()
    assert np.exp(log_odds(np.arange(-1, 20, 0.01))).sum() * 0.01 < 7
    for pulls, chance in product([1, 2, 5, 40], [0.1, 0.5, 0.9]):
        wins = np.arange(pulls + 1)
        scaled = (wins - pulls * chance) * math.sqrt(pulls + 1) / pulls
        ways = np.array([math.comb(pulls, count) for count in wins])
        assert (ways * chance**wins * (1 - chance) ** (pulls - wins)) @ np.exp(
            0.6 * scaled**2
        ) < 1.6
    for batch in (2, 10, 10**6):
        level = math.sqrt(2 * math.log(batch))
        density = math.exp(-(level**2) / 2) / math.sqrt(2 * math.pi)
        assert density - level * normal_cdf(-level) <= 0.4 / batch


@pytest.mark.parametrize(("arms", "horizon"), [(2, 27), (2, 5000), (5, 900), (5, 10**7)])
def test_the_papers_batch_length_gives_the_theorems_rates(arms, horizon):
    log = math.log(horizon)
    assert horizon >= arms**3 * log
    for budget in np.geomspace(1 / arms, horizon / arms, 30):
        batch = math.ceil((horizon / budget) ** (2 / 3) * (arms * log) ** (1 / 3))
        rate = (arms * budget * log) ** (1 / 3) * horizon ** (2 / 3)
        assert arms <= batch <= horizon and batch * budget <= 2 * rate
        assert horizon / batch * math.sqrt(arms * batch * log) <= rate
        assert horizon / batch * arms * log <= rate**2 / horizon


@pytest.mark.parametrize("slope", [0, 0.4, 5])
def test_lifetime_ratings_cost_linear_regret_or_linear_compensation(slope):
    """Every way to spend the allowed wrong pulls in one run before the change and one after."""
    horizon = 320
    half, allowed = horizon // 2, horizon // 16 - 1
    for early, first, second in product(range(allowed + 1), (0, 70, 140), (160, 240, 300)):
        wrong = {*range(first, first + early), *range(second, second + allowed - early)}
        sums, counts, paid = [0.0, 0.0], [0, 0], 0.0
        for step in range(horizon):
            arm = int((step >= half) != (step in wrong))
            ratings = [total / max(1, count) for total, count in zip(sums, counts, strict=True)]
            payment = max(ratings) - ratings[arm]
            sums[arm] += (0.9 if step < half else 0.1, 0.5)[arm] + slope * payment
            counts[arm] += 1
            paid += payment
        assert paid >= 0.05 * horizon / (1 + slope)
