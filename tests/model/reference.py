"""docs/model.md, transcribed as plainly as possible. It shares no code with the simulator.

Every count and mean is recomputed from the whole history at every step. Repetitions advance in
lockstep only so that they take their draws in the kernel's order.
"""

import math
from functools import cache


def true_means(environment, t, horizon):
    if environment["kind"] == "abrupt":
        means, count = list(environment["means"]), environment["breakpoints"]
        for j in range(1, count + 1):
            if t > j * horizon // (count + 1):
                means = means[-1:] + means[:-1]
        return means
    budget = environment["budget"]
    if environment["setting"] == 1:
        first = 0.5 + 0.5 * math.sin(budget * math.pi * t / horizon)
    else:
        first = 0.5 + 0.5 * math.cos(3 * budget * math.pi * min(t, horizon / 3) / horizon)
    return [first, 1 - first]


def project(x, projection):
    if projection == "clip":
        return min(max(x, 0), 1)
    return 1 / (1 + math.exp(-5 * (x - 0.5))) if projection == "logistic" else x


def statistics(history, arms, policy):
    """N and m of each arm, from a list of (arm, feedback). What is forgotten has the arm None."""
    recent = history[-policy["tau"] :] if "tau" in policy else history
    counts, means = [], []
    for arm in range(arms):
        pulls = [
            (policy.get("gamma", 1) ** age, feedback)
            for age, (pulled, feedback) in enumerate(reversed(recent))
            if pulled == arm
        ]
        count, total = sum(weight for weight, _ in pulls), 0.0
        for weight, feedback in reversed(pulls):
            total += weight * feedback
        if "tau" in policy:
            total = math.fsum(feedback for _, feedback in pulls)
        counts.append(count)
        means.append(total / count if count else 0.0)
    return counts, means


def shown_to_agents(agents_see, steps, arm):
    """The average of an arm's reports in all of a repetition's steps, whatever was forgotten."""
    reports = [step["feedback"] for step in steps if step["arm"] == arm]
    if agents_see != "all":
        reports = reports[-agents_see["last"] :]
    return math.fsum(reports) / len(reports) if reports else 0.0


def kl(p, q):
    if q in (0, 1):
        return 0 if p == q else math.inf
    successes = p * math.log(p / q) if p > 0 else 0
    return successes + ((1 - p) * math.log((1 - p) / (1 - q)) if p < 1 else 0)


@cache
def kl_bound(mean, level):
    low, high = mean, 1.0
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if kl(mean, middle) <= level else (low, middle)
    return high if level else mean


def average(values):
    return sum(values) / len(values)


@cache
def kept_splits(count, per_level):
    """For each j, the latest odd multiples of 2^j."""
    return [s for j in range(27) for s in range(2**j, count + 1, 2 ** (j + 1))[-per_level:]]


def likelihood_ratio(samples, s):
    mean = average(samples)
    return sum(len(part) * kl(average(part), mean) for part in (samples[:s], samples[s:]))


def signals(test, samples, horizon, arms):
    """Whether the test finds a change in an arm's samples since its restart."""
    samples = [project(r, "clip") for r in samples]
    count = len(samples)
    if test["kind"] == "glr":
        threshold = math.log(count**1.5 / test.get("delta", 1 / math.sqrt(horizon)))
        splits = [s for s in kept_splits(count, 4) if s < count and 0 < average(samples) < 1]
        return any(likelihood_ratio(samples, s) >= threshold for s in splits)
    if test["kind"] == "cusum":
        rise = fall = 0
        for x in samples[test["warm_up"] :]:
            excess = x - average(samples[: test["warm_up"]])
            rise, fall = max(0, rise + excess - 0.1), max(0, fall - excess - 0.1)
        return max(rise, fall) >= math.log(horizon / test["breakpoints"])
    w = test["window"]
    halves = sum(samples[-w // 2 :]) - sum(samples[-w : -w // 2])
    return count >= w and abs(halves) > halves_limit(test, horizon, arms)


def halves_limit(test, horizon, arms):
    return test.get("threshold", math.sqrt(test["window"] / 2 * math.log(2 * arms * horizon**2)))


def forced(test, k, episode, horizon, arms, rng):
    """The arm that forced exploration picks, or None."""
    if test["kind"] == "cusum":
        beta = test["breakpoints"]
        rate = test.get("forced", math.sqrt(beta * math.log(horizon / beta) / horizon))
        return int(rng.random() * arms) if rng.random() < rate else None
    if test["kind"] == "glr":
        rate = 0.1 * math.sqrt(episode * arms * math.log(horizon) / horizon)
    else:
        delay = 2 * halves_limit(test, horizon, arms) + 3 * math.sqrt(test["window"])
        rate = math.sqrt(test["breakpoints"] * arms * delay / (2 * horizon))
    place = (k - 1) % max(arms, math.floor(arms / test.get("forced", rate)))
    return place if place < arms else None


def score(policy, arm, history, counts, means, rng):
    kind, count, mean = policy["kind"], counts[arm], means[arm]
    if kind in ("greedy", "epsilon_greedy"):
        return mean
    if kind == "thompson":
        if policy["posterior"] == "beta":
            own = [(0, project(r, "clip")) if a == arm else (None, r) for a, r in history]
            wins = count * statistics(own, 1, policy)[1][0]
            return rng.beta(1 + wins, 1 + count - wins)
        if policy["posterior"] == "gaussian":
            return mean + rng.standard_normal() / math.sqrt(count + 1)
        return mean + rng.standard_normal() / (count + 1e-6)
    if len(history) < len(counts) and kind != "klucb":
        return arm == len(history)
    if count == 0:
        return math.inf
    log_n = math.log(max(1, sum(counts)))
    if kind == "klucb":
        return kl_bound(project(mean, "clip"), policy["exploration"] * log_n / count)
    if kind == "ucb1":
        return mean + math.sqrt(policy["exploration"] * log_n / count)
    return mean + (2 if kind == "ducb" else 1) * math.sqrt(policy["xi"] * log_n / count)


def largest(scores, rng):
    tied = [arm for arm, value in enumerate(scores) if value == max(scores)]
    return tied[int(rng.random() * len(tied))] if len(tied) > 1 else tied[0]


def given(part, t):
    """The parameters of a user's function at step t."""
    return {name: t if value == "step" else value for name, value in part["parameters"].items()}


def simulate(settings, policy, policy_rng, reward_rng, payment_rng):
    """For each repetition, a list with a dict for each step."""
    horizon, noise, drift = settings["horizon"], settings["noise"], settings["drift"]
    lanes, projection = range(settings["repetitions"]), settings["projection"]
    steps, test = [[] for _ in lanes], policy.get("restart_on")
    for t in range(1, horizon + 1):
        if (t - 1) % policy.get("restart_every", horizon) == 0:
            histories, origins, episodes = [[] for _ in lanes], [0] * len(lanes), [1] * len(lanes)
        mu = true_means(settings["environment"], t, horizon)
        ks = [len(history) + 1 - origin for history, origin in zip(histories, origins, strict=True)]
        known = [statistics(history, len(mu), policy) for history in histories]
        scores = [
            [score(policy, arm, histories[lane], *known[lane], policy_rng) for lane in lanes]
            for arm in range(len(mu))
        ]
        picks = [largest([row[lane] for row in scores], policy_rng) for lane in lanes]
        if policy["kind"] == "epsilon_greedy":
            for lane in lanes:
                if policy_rng.random() < min(1, policy["c"] * len(mu) / ks[lane]):
                    picks[lane] = int(policy_rng.random() * len(mu))
        for lane in lanes if test else ():
            arm = forced(test, ks[lane], episodes[lane], horizon, len(mu), policy_rng)
            picks[lane] = picks[lane] if arm is None else arm
        for lane, arm in enumerate(picks):
            means = known[lane][1]
            if (seen := settings.get("agents_see", "policy")) != "policy":
                means = [shown_to_agents(seen, steps[lane], a) for a in range(len(mu))]
            paid, accepts = max(means) - means[arm], True
            if paid > 0 and (rule := settings.get("payment")):
                paid, accepts = rule["use"](paid, payment_rng, **given(rule, t))
            if not accepts:
                paid, arm = 0.0, largest(means, payment_rng)
            if noise["kind"] == "gaussian":
                reward = mu[arm] + noise["sd"] * reward_rng.standard_normal()
            else:
                reward = float(reward_rng.random() < mu[arm])
            if drift["kind"] == "custom":
                bias = drift["use"](paid, **given(drift, t))
            else:
                bias = drift["slope"] * min(paid, drift.get("cap", math.inf))
            feedback = project(reward + bias, projection)
            histories[lane].append((arm, feedback))
            samples = [r for pulled, r in histories[lane] if pulled == arm]
            restarted = bool(test) and signals(test, samples, horizon, len(mu))
            if restarted:
                gone = range(len(mu)) if test["scope"] == "global" else [arm]
                histories[lane] = [(None if a in gone else a, r) for a, r in histories[lane]]
                origins[lane] = len(histories[lane]) if test["scope"] == "global" else 0
                episodes[lane] += 1
            steps[lane].append(
                {
                    "restarted": restarted,
                    "refused": not accepts,
                    "arm": arm,
                    "compensation": paid,
                    "reward": reward,
                    "bias": bias,
                    "feedback": feedback,
                    "pseudo_regret": max(mu) - mu[arm],
                    "feedback_regret": project(max(mu), projection) - feedback,
                }
            )
    return steps
