"""What a config asks for, without running it."""

import re

import pytest
import yaml
from helpers import ROOT, planned

from incentive_bandits import Experiment, InputError
from incentive_bandits.dag.config import load_config
from incentive_bandits.dag.plan import Plan
from incentive_bandits.dag.simulate import PACK_WORK, work
from incentive_bandits.dag.studies import Studies, whole
from incentive_bandits.model import store


def plan(folder, text="audit: [growth]", **overrides):
    (folder / "mine.yaml").write_text(text)
    return planned(folder / "mine.yaml", **overrides)


def runs_of(plan):
    return {name: run for pack in plan.packs.values() for name, run in pack.items()}


def test_a_file_runs_only_the_entries_that_it_names(tmp_path):
    small = plan(tmp_path, "protocols: [as_written]\npaper: {table2: {}}\naudit: {}")
    assert list(small.items) == ["as_written/table2"]
    assert len(runs_of(small)) == 21
    assert set(runs_of(small)) < set(runs_of(plan(tmp_path)))


def test_the_command_line_changes_a_setting_and_drops_nothing(tmp_path):
    change = {"as_written": {"abrupt": {"policies": {"ducb": {"xi": "0.7"}}}}}
    before, after = plan(tmp_path), plan(tmp_path, protocols=change)
    assert list(after.items) == list(before.items)
    new = [run.policy for name, run in runs_of(after).items() if name not in runs_of(before)]
    assert new and {(policy.kind, policy.xi) for policy in new} == {("ducb", 0.7)}


def test_another_kind_does_not_inherit_the_old_kinds_parameters(tmp_path):
    changed = plan(
        tmp_path, "protocols: {as_published: {abrupt: {noise: {kind: bernoulli}}}}\naudit: {}"
    )
    assert {run.noise.kind for run in runs_of(changed).values()} == {"bernoulli"}


def test_a_kinds_spelling_changes_nothing_and_false_leaves_out(tmp_path):
    text = "protocols: {as_published: {abrupt: {policies: {ducb: {kind: DUCB}}}}}\naudit: {}\n"
    respelt = plan(tmp_path, text + "paper: {table2: true, table3: false}")
    assert list(respelt.items) == ["as_published/table2"]
    assert set(runs_of(respelt)) < set(runs_of(plan(tmp_path)))


def test_published_table3_changes_sigma_alone(tmp_path):
    full = plan(tmp_path, "paper: [table3]\naudit: {}")
    published = [run for run in runs_of(full).values() if run.horizon == 2000]
    assert {run.environment.budget for run in published} == {3}
    assert len({run.policy.restart_every for run in published}) == 7
    assert len({run.environment.budget for run in runs_of(full).values()}) == 7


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
        ("experiments: [gone.yaml]", "cannot read gone.yaml"),
        ("audit: {holdout: {continuous: {choose_on: 10}}}", "line 1: .*choose_on: .* 9, 12, 15"),
        ("repetitions: 1", "greater than or equal to 2"),
        ("repetitions: 0", "greater than or equal to 2"),
        ("protocols: {as_written: {abrupt: {horizon: 0}}}", "greater than or equal to 10"),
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
    assert list(runs_of(typed)) == list(runs_of(in_file))
    assert "audit/growth" not in plan(tmp_path, audit={"growth": "false"}).items


def test_a_name_on_the_command_line_stays_as_it_was_written():
    changes = {"beyond": {"only": ["1.10"], "repetitions": "10"}, "figures_dir": "1.10"}
    config = whole(load_config([ROOT / "config/config.yaml"], changes)[0])
    assert (config.beyond.only, config.beyond.repetitions) == (["1.10"], 10)
    assert config.figures_dir == "1.10"


def test_a_protocol_with_other_policies_and_means_still_plans_every_study_that_fits(tmp_path):
    (tmp_path / "p.py").write_text("def choose(bandit, rng): return 0")
    mine = {"kind": "custom", "use": f"{tmp_path}/p.py:choose"}
    abrupt = {"environment": {"means": [3, 1]}, "policies": {"swucb": mine}}
    continuous = {"policies": {"epsilon_greedy": mine | {"restart_every": {"formula": "paper"}}}}
    changes = {"as_published": {"abrupt": abrupt}, "as_written": {"continuous": continuous}}
    names = "growth, bounds, worst_case, holdout, oracle, drift, tuning"
    found = plan(tmp_path, f"audit: [{names}]", protocols=changes)
    assert re.search("warning: .*holdout is left out: .*Bernoulli mean 3", "".join(found.notices))
    assert set(names.split(", ")) - set(found.studies) == {"holdout"}


@pytest.fixture(scope="module")
def default():
    return planned()


def test_the_papers_runs_have_a_job_each_and_the_rest_are_packed_by_policy(default):
    singles = [pack for file, pack in default.packs.items() if "/runs/" in file]
    packs = [pack for file, pack in default.packs.items() if "/studies/" in file]
    assert [len(pack) for pack in singles] == [1] * 98
    assert len(packs) < 200 < sum(map(len, packs)) / 10
    owned = {(default.owners[f].partition(",")[0], n) for f, p in default.packs.items() for n in p}
    assert len(owned) == len(runs_of(default)), "Two studies would simulate the same run."
    for pack in packs:
        assert len({run.policy.kind for run in pack.values()}) == 1
        assert len(pack) == 1 or sum(map(work, pack.values())) <= PACK_WORK


def test_the_papers_items_are_planned_without_the_studies():
    alone = Plan(*load_config([ROOT / "config/config.yaml"], {}), print)
    assert alone.run_files("as_written/table2") and alone.tables("figure3")
    assert len(runs_of(alone)) == 98
    assert Studies(alone).names and alone.run_files("audit/oracle") and len(runs_of(alone)) > 1000


def test_each_label_points_at_its_own_run_within_a_pack(default):
    for labels in default.items["audit/drift"]:
        file, _, place = labels["path"].rpartition("#")
        run = list(default.packs[file].values())[int(place)]
        assert store.file_of(labels["path"]) == file
        if labels["drift"] == "linear" and run.policy.kind != "greedy":  # Greedy never pays.
            assert run.drift.slope == labels["slope"]


def test_a_further_policy_in_the_benchmark_leaves_every_other_job_alone(default, tmp_path):
    more = plan(tmp_path, "beyond: {policies: {mine: {kind: ucb1, exploration: 0.123}}}")
    assert set(default.packs) < set(more.packs)
    added = [
        run for file in set(more.packs) - set(default.packs) for run in more.packs[file].values()
    ]
    assert {run.policy.exploration for run in added} == {0.123}


def test_an_experiments_notices_and_warnings_are_kept_for_the_user(tmp_path):
    (tmp_path / "log.csv").write_text("day,arm,r\n2024-01-01,a,5\n2024-01-01,b,4\n")
    (tmp_path / "e.yaml").write_text(
        "seed: 1\nrepetitions: 2\nnoise: {kind: gaussian, sd: 1}\npolicies: {p: klucb}\n"
        "environment: {kind: log, path: log.csv, time: day, arm: arm, reward: r, period: day,"
        " steps_per_period: 5}"
    )
    with pytest.warns(UserWarning) as caught:
        notes = Experiment.from_file(tmp_path / "e.yaml")._notes
    notices = "\n".join(plan(tmp_path, "audit: {}\nexperiments: [e.yaml]").notices)
    assert notes and all(str(text) in notices for text in [*notes, *(w.message for w in caught)])


def test_a_warning_about_a_problem_in_the_benchmark_is_kept_too(default, tmp_path):
    assert not [notice for notice in default.notices if notice.startswith("warning")]
    (tmp_path / "stars.csv").write_text("t,a,b\n1,4.5,3.5\n")
    stars = "{horizon: 50, environment: {kind: table, path: stars.csv}, noise: {kind: gaussian}}"
    text = f"audit: {{}}\nbeyond: {{only: [stars], drawn: false, problems: {{stars: {stars}}}}}"
    notices = "\n".join(plan(tmp_path, text.replace("gaussian", "gaussian, sd: 0.1")).notices)
    assert "stars.csv: 2 arms" in notices
    assert "warning: beyond: policy 'thompson': the means run from 3.5 to 4.5" in notices
