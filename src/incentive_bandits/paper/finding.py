"""A finding, as both report.html and paper_figures/README.md show it."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from incentive_bandits.display.formats import Table


class Part(Enum):
    """The three parts that the report keeps apart."""

    REPLICATION = "replication"
    """Do the paper's numbers, conclusion and theorems come out?"""
    FURTHER = "further"
    """Our tests of things that the paper did not claim."""
    OURS = "ours"
    """Our own scheme, and the benchmark."""


@dataclass(frozen=True)
class Finding:
    """All text is plain, but `V_T` and `T^(1/2)` are set as a subscript and a superscript."""

    part: Part
    headline: str
    """States the finding, with no full stop. It is computed, so that it follows the results."""
    sentences: Sequence[str]
    """A few short ones: the claim, the evidence and the caveat."""
    table: Table | None = None
    """A small one, of at most about eight rows and five columns."""
    figure: str = ""
    """One of the study's figures, by its name. Its `Drawing` gives the caption."""
    bears_out: bool | None = None
    """For a finding that decides the report's answer: whether it is as the paper says."""
    brief: str = ""
    """For a finding in the report's short answer: what to add there, after the headline."""
