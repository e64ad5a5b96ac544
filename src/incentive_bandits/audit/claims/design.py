"""The thresholds by which claims are judged."""

from incentive_bandits.model.settings import NonNegative, Positive, Settings


class Claims(Settings):
    standard_errors: Positive
    exponent_margin: NonNegative
    tuning_margin: NonNegative
