"""The built-in policies. To add one, write its module and list it here.

They are listed by name and not imported, so that an edit to one reruns no other's simulations.
"""

POLICIES = {
    "ucb1": "UCB1",
    "ducb": "DiscountedUCB",
    "swucb": "SlidingWindowUCB",
    "epsilon_greedy": "EpsilonGreedy",
    "thompson": "Thompson",
    "greedy": "Greedy",
    "klucb": "KLUCB",
    "frugal": "Frugal",
}
