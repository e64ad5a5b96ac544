"""The report's answer and its table of settings follow the results and the config."""

from types import SimpleNamespace

import pytest
from made_up import CONFIG

from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.report import answer, protocols
from incentive_bandits.report.story import Told


def story(**outcomes):
    told = {
        source: Told(source, 1, Finding(Part.REPLICATION, "", [], bears_out=outcome))
        for source, outcome in outcomes.items()
    }
    return SimpleNamespace(first_of=told.get)


@pytest.mark.parametrize(
    ("outcomes", "expected"),
    [
        ({"growth": True, "tables": True, "bounds": True}, "Yes"),
        ({"growth": True, "tables": True, "bounds": False}, "Mostly"),
        ({"growth": True, "tables": True}, "Mostly"),
        ({"growth": True, "tables": False, "bounds": True}, "In part"),
        ({"growth": False, "tables": True}, "In part"),
        ({"growth": False, "tables": False}, "Not under these settings"),
        ({"tables": True}, "This configuration tests only a part of it"),
        ({"bounds": False}, "This configuration does not test that"),
    ],
)
def test_the_answer_follows_the_findings(outcomes, expected):
    assert answer.overall(story(**outcomes), trial=False) == expected
    assert answer.overall(story(**outcomes), trial=True) == "This trial is too small to say"


def test_the_table_of_settings_has_only_those_that_differ():
    given = CONFIG.model_dump(mode="json")["protocols"]
    rows = protocols.differences(given).rows
    assert ["3", "Horizon", "2000", "5000", "The number of steps in a run."] in rows
    assert all(meaning for *_, meaning in rows)
    given["as_written"]["continuous"]["table3_horizon"] = 2000
    assert "Horizon" not in [row[1] for row in protocols.differences(given).rows]
    assert protocols.differences({"only": given["as_written"]}).rows == []
