"""What the study's section of the report shows."""

from incentive_bandits.studies.claims.catalogue import rules

__all__ = ["rules"]
