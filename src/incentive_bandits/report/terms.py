"""The words that a reader needs before the findings. docs/glossary.md has all the others."""

TERMS = {
    "Arm": "One of the options on offer. Choosing it is called pulling it.",
    "Policy and scheme": "A policy is the rule by which the platform picks an arm. A scheme is a "
    "policy together with the payments that make users follow it.",
    "Regret": "The reward lost by not pulling the best arm. Pseudo-regret counts it from the arms' "
    "true means. Feedback regret counts it from what users report.",
    "Compensation": "The total paid to users. Cost is pseudo-regret plus compensation.",
    "Drift": "The amount by which a payment inflates the reward that a user reports. It does not "
    "mean change over time. The drift slope is the drift for each unit of payment.",
    "Horizon": "The number of steps in a run, written T.",
    "Match": "Our value matches the paper's if the two differ by no more than sampling error, or "
    "by no more than 1%.",
    "Frugal": "Our own scheme. It forgets old reports only when it sees a change. With probing, it "
    "also tries each idle arm now and then.",
    "UCB1, ε-greedy and Thompson sampling": "Three standard policies. UCB1 (upper confidence "
    "bound) gives a bonus to arms that it has seldom tried. "
    "ε-greedy now and then pulls an arm at random. Thompson sampling "
    "pulls each arm about as often as that arm is likely to be the best.",
    "Abrupt change": "The arms' means jump at a few breakpoints. For this case the paper has "
    "discounted UCB and sliding-window UCB. Both are versions of UCB1 that "
    "forget old reports. Its Table 2 gives their results.",
    "Continuous change": "The arms' means move a little at every step, within a total called the "
    "variation budget. For this case the paper restarts UCB1, ε-greedy or Thompson sampling at "
    "fixed intervals. Its Table 3 gives their results.",
}
