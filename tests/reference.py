"""docs/model.md, transcribed as plainly as possible. It shares no code with the simulator.

Every count and mean is recomputed from the whole history at every step. Repetitions advance in
lockstep only so that they take their draws in the kernel's order.
"""

import math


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
    """N and m of each arm, from a list of (arm, feedback)."""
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


def score(policy, arm, history, counts, means, rng):
    kind, count, mean = policy["kind"], counts[arm], means[arm]
    if kind in ("greedy", "epsilon_greedy"):
        return mean
    if kind == "thompson":
        if policy["posterior"] == "beta":
            wins = sum(project(r, "clip") for pulled, r in history if pulled == arm)
            return rng.beta(1 + wins, 1 + count - wins)
        if policy["posterior"] == "gaussian":
            return mean + rng.standard_normal() / math.sqrt(count + 1)
        return mean + rng.standard_normal() / (count + 1e-6)
    if len(history) < len(counts):
        return arm == len(history)
    if count == 0:
        return math.inf
    log_n = math.log(sum(counts))
    if kind == "ucb1":
        return mean + math.sqrt(policy["exploration"] * log_n / count)
    return mean + (2 if kind == "ducb" else 1) * math.sqrt(policy["xi"] * log_n / count)


def largest(scores, rng):
    tied = [arm for arm, value in enumerate(scores) if value == max(scores)]
    return tied[int(rng.random() * len(tied))] if len(tied) > 1 else tied[0]


def simulate(settings, policy, policy_rng, reward_rng):
    """For each repetition, a list with a dict for each step."""
    horizon, noise, drift = settings["horizon"], settings["noise"], settings["drift"]
    lanes, projection = range(settings["repetitions"]), settings["projection"]
    steps = [[] for _ in lanes]
    for t in range(1, horizon + 1):
        if (t - 1) % policy.get("restart_every", horizon) == 0:
            histories = [[] for _ in lanes]
        mu = true_means(settings["environment"], t, horizon)
        known = [statistics(history, len(mu), policy) for history in histories]
        scores = [
            [score(policy, arm, histories[lane], *known[lane], policy_rng) for lane in lanes]
            for arm in range(len(mu))
        ]
        picks = [largest([row[lane] for row in scores], policy_rng) for lane in lanes]
        if policy["kind"] == "epsilon_greedy":
            for lane in lanes:
                if policy_rng.random() < min(1, policy["c"] * len(mu) / (len(histories[0]) + 1)):
                    picks[lane] = int(policy_rng.random() * len(mu))
        for lane, arm in enumerate(picks):
            means = known[lane][1]
            paid = max(means) - means[arm]
            if noise["kind"] == "gaussian":
                reward = mu[arm] + noise["sd"] * reward_rng.standard_normal()
            else:
                reward = float(reward_rng.random() < mu[arm])
            bias = drift["slope"] * min(paid, drift.get("cap", math.inf))
            feedback = project(reward + bias, projection)
            histories[lane].append((arm, feedback))
            steps[lane].append(
                {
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
