"""Our studies of the paper. Each module here is one, as `incentive_bandits.study` describes."""
