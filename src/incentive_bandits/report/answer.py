"""The short answer at the top of the report. It follows from the findings below it."""

from typing import NamedTuple

from incentive_bandits.report.story import TABLES, Story, Told

_TOPICS = {
    ("growth", 1): "The main conclusion",
    (TABLES, 1): "The numbers",
    ("bounds", 1): "The theorems",
    ("beyond", 1): "Which scheme to use",
    ("beyond", 2): "When that scheme fails",
}
"""By the source of a finding, and its place among that source's findings."""


class Point(NamedTuple):
    topic: str
    told: Told


def points(story: Story) -> list[Point]:
    told = {(t.source, t.place): t for t in story.told}
    return [Point(topic, told[key]) for key, topic in _TOPICS.items() if key in told]


def overall(story: Story, trial: bool) -> str:
    """The answer to "Does the paper replicate?". With `trial`, the runs are too few to give one."""
    conclusion, numbers, theorems = (
        told.finding.bears_out if (told := story.first_of(source)) else None
        for source in ("growth", TABLES, "bounds")
    )
    if trial:
        return "This trial is too small to say"
    if conclusion is None and numbers is None:
        return "This configuration does not test that"
    if conclusion is None or numbers is None:
        return "This configuration tests only a part of it"
    if conclusion and numbers:
        return "Yes" if theorems else "Mostly"
    return "In part" if conclusion or numbers else "Not under these settings"
