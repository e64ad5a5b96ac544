"""How the benchmark's schemes are named for readers. A user's keeps the name that it was given."""

_NAMES = {
    "ucb1": "UCB1",
    "ducb": "discounted UCB",
    "swucb": "sliding-window UCB",
    "restarted_ucb1": "restarted UCB1",
    "restarted_epsilon_greedy": "restarted ε-greedy",
    "restarted_thompson": "restarted Thompson",
    "klucb": "klUCB",
    "sw_klucb": "sliding-window klUCB",
    "thompson": "Thompson",
    "sw_thompson": "sliding-window Thompson",
    "d_thompson": "discounted Thompson",
    "glr_klucb_local": "local GLR-klUCB",
    "glr_klucb_global": "global GLR-klUCB",
    "glr_klucb_unforced": "unforced GLR-klUCB",
    "cusum_klucb": "CUSUM-klUCB",
    "m_klucb": "M-klUCB",
    "fair_greedy": "fair greedy",
    "tuned_ducb": "tuned discounted UCB",
    "tuned_swucb": "tuned sliding-window UCB",
    "tuned_restarted_ucb1": "tuned restarted UCB1",
    "tuned_epsilon_greedy": "tuned ε-greedy",
    "tuned_thompson": "tuned Thompson",
    "tuned_klucb": "tuned klUCB",
    "tuned_glr_klucb": "tuned GLR-klUCB",
    "tuned_cusum_klucb": "tuned CUSUM-klUCB",
    "tuned_m_klucb": "tuned M-klUCB",
    "frugal_probing": "frugal with probing",
    "frugal_less": "frugal, exploring less",
    "frugal_more": "frugal, exploring more",
    "true_restarts": "klUCB told the changes",
}
SETS = {"named": "named problems", "drawn": "drawn problems"}
VERSIONS = {"frugal": "ratio", "frugal_probing": "probing_ratio"}
"""The versions of our scheme, each with the summary's column of ratios to its cost."""


def scheme(name: object) -> str:
    return _NAMES.get(str(name), str(name))
