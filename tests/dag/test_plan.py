"""What a config asks for, without running it."""

import pytest
import yaml
from helpers import ROOT

from incentive_bandits import InputError
from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.plan import checked_plan


def plan(folder, text="audit: [growth]", **overrides):
    (folder / "mine.yaml").write_text(text)
    return checked_plan(
        *load_config([ROOT / "config/config.yaml", folder / "mine.yaml"], overrides)
    )


def test_a_file_runs_only_the_entries_that_it_names(tmp_path):
    small = plan(tmp_path, "protocols: [as_written]\npaper: {table2: {}}\naudit: {}")
    assert list(small.items) == ["as_written/table2"]
    assert len(small.runs) == 21
    assert set(small.runs) < set(plan(tmp_path).runs)


def test_the_command_line_changes_a_setting_and_drops_nothing(tmp_path):
    change = {"as_written": {"abrupt": {"policies": {"ducb": {"xi": "0.7"}}}}}
    before, after = plan(tmp_path), plan(tmp_path, protocols=change)
    assert list(after.items) == list(before.items)
    new = [run.policy for name, run in after.runs.items() if name not in before.runs]
    assert new and {(policy.kind, policy.xi) for policy in new} == {("ducb", 0.7)}


def test_another_kind_does_not_inherit_the_old_kinds_parameters(tmp_path):
    changed = plan(
        tmp_path, "protocols: {as_published: {abrupt: {noise: {kind: bernoulli}}}}\naudit: {}"
    )
    assert {run.noise.kind for run in changed.runs.values()} == {"bernoulli"}


def test_a_kinds_spelling_changes_nothing_and_false_leaves_out(tmp_path):
    text = "protocols: {as_published: {abrupt: {policies: {ducb: {kind: DUCB}}}}}\naudit: {}\n"
    respelt = plan(tmp_path, text + "paper: {table2: true, table3: false}")
    assert list(respelt.items) == ["as_published/table2"]
    assert set(respelt.runs) < set(plan(tmp_path).runs)


def test_published_table3_changes_sigma_alone(tmp_path):
    full = plan(tmp_path, "paper: [table3]\naudit: {}")
    published = [run for run in full.runs.values() if run.horizon == 2000]
    assert {run.environment.budget for run in published} == {3}
    assert len({run.policy.restart_every for run in published}) == 7
    assert len({run.environment.budget for run in full.runs.values()}) == 7


def test_tuning_shares_no_run_between_choosing_and_reporting(tmp_path):
    runs = plan(tmp_path, "audit: [tuning]").items["audit/tuning"]
    assert len({run["path"] for run in runs}) == len(runs) == 2 * 7 * ((13 + 11) * 2 + 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sead: 1", "mine.yaml, line 1: sead: unknown key 'sead'. Did you mean 'seed'"),
        ("protocols: [as_writen]", "Did you mean 'as_written'"),
        ("paper: [tabel2]", "Did you mean 'table2'"),
        ("audit:\n  growth: {horizon: [10, 20]}", "line 2: .*Did you mean 'horizons'"),
        ("audit: {growth: {horizons: [20, 10]}}", "should rise"),
        ("paper: {table2: {breakpoints: [9]}}", "one row for 9 breakpoints"),
        ("protocols: {as_written: {abrupt: {horizn: 9}}}", "Did you mean 'horizon'"),
        ("protocols: {as_written: {abrupt: {policies: {ducb: {x: 1}}}}}", "Did you mean 'xi'"),
        ("protocols: {as_written: {abrupt: {policies: {ducb: {gamma: 1}}}}}", "remove it"),
        ("protocols: {as_written: {abrupt: {policies: {x: {kind: ucb1}}}}}", "name exactly"),
        ("experiments: [gone.yaml]", "cannot read gone.yaml"),
        ("repetitions: 1", "greater than or equal to 2"),
    ],
)
def test_bad_configs_are_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        plan(tmp_path, text)


def test_null_and_1e3_mean_the_same_on_the_command_line(tmp_path):
    words = "{as_written: {continuous: {horizon: 1e3, drift: null}}}"
    in_file = plan(tmp_path, f"protocols: {words}\naudit: null")
    # Snakemake reads a --config value with this loader, which leaves every word as text.
    changes = yaml.load(words, yaml.BaseLoader)
    typed = plan(
        tmp_path, "protocols: [as_written]\naudit: [growth]", protocols=changes, audit="null"
    )
    assert list(typed.runs) == list(in_file.runs)
    assert "audit/growth" not in plan(tmp_path, audit={"growth": "false"}).items


def test_a_protocol_with_other_policies_and_means_still_plans_every_study_that_fits(tmp_path):
    (tmp_path / "p.py").write_text("def choose(bandit, rng): return 0")
    mine = {"kind": "custom", "use": f"{tmp_path}/p.py:choose"}
    abrupt = {"environment": {"means": [3, 1]}, "policies": {"swucb": mine}}
    continuous = {"policies": {"epsilon_greedy": mine | {"restart_every": {"formula": "paper"}}}}
    changes = {"as_published": {"abrupt": abrupt}, "as_written": {"continuous": continuous}}
    names = "growth, bounds, worst_case, holdout, oracle, drift, tuning"
    with pytest.warns(UserWarning, match="holdout is left out: .*Bernoulli mean 3"):
        found = plan(tmp_path, f"audit: [{names}]", protocols=changes)
    assert set(names.split(", ")) - set(found.studies) == {"holdout"}
