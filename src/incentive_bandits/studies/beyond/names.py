"""How the benchmark's schemes are named for readers. A user's keeps the name that it was given."""

_NAMES = {
    "ucb1": "UCB1",
    "ducb": "DUCB",
    "swucb": "SWUCB",
    "restarted_ucb1": "Restarted UCB1",
    "restarted_epsilon_greedy": "Restarted ε-greedy",
    "restarted_thompson": "Restarted Thompson",
    "klucb": "klUCB",
    "sw_klucb": "SW-klUCB",
    "thompson": "Thompson",
    "sw_thompson": "SW-Thompson",
    "d_thompson": "Discounted Thompson",
    "glr_klucb_local": "GLR-klUCB, local",
    "glr_klucb_global": "GLR-klUCB, global",
    "glr_klucb_unforced": "GLR-klUCB, unforced",
    "cusum_klucb": "CUSUM-klUCB",
    "m_klucb": "M-klUCB",
    "frugal_less": "frugal, exploring less",
    "frugal_more": "frugal, exploring more",
    "fair_greedy": "Fair greedy",
    "true_restarts": "klUCB told the changes",
}
SETS = {"named": "The named problems", "drawn": "Problems drawn at random"}


def scheme(name: object) -> str:
    return _NAMES.get(str(name), str(name))
