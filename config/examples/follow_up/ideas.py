def deal(gap, rng, share):
    """Offer a share of the gap. The smaller that is, the more agents refuse."""
    return share * gap, rng.random() < share


def fading(compensation, t):
    """A payment inflates early reports more than late ones."""
    return compensation / t**0.5


def choose(bandit, rng, changes, steps):
    """Try the least-tried arm more often if the means change often."""
    if rng.random() < (changes / steps) ** 0.5:
        return bandit.counts.argmin()
    return bandit.means.argmax()
