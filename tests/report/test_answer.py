"""The report's answer and its table of settings follow the results and the config."""

import pytest
from made_up import CONFIG

from incentive_bandits.paper.finding import Finding, Part
from incentive_bandits.report import answer, protocols


def leading(**outcomes):
    return {name: Finding(Part.REPLICATION, "", [], bears_out=o) for name, o in outcomes.items()}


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
    assert answer.overall(leading(**outcomes), trial=False) == expected
    assert answer.overall(leading(**outcomes), trial=True) == "This trial is too small to say"


def test_the_table_of_settings_has_only_those_that_differ():
    given = CONFIG.model_dump(mode="json")["protocols"]
    rows = protocols.differences(given).rows
    assert ["3", "Horizon", "2000", "5000"] in rows
    given["as_written"]["continuous"]["table3_horizon"] = 2000
    assert "Horizon" not in [row[1] for row in protocols.differences(given).rows]
    assert protocols.differences({"only": given["as_written"]}).rows == []
