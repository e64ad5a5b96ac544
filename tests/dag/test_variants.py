"""A protocol that is based on another, and the config's style, as far as the plan can show."""

import re

import pytest
from helpers import ROOT, Checkout, contents, planned

from incentive_bandits import InputError
from incentive_bandits.dag.studies import Studies

RULE = "def rule(gap, rng, share=1.0): return share * gap, True"
POLICY = "def choose(bandit, rng, v=1.0): return bandit.means.argmax()"


def plan(folder, *protocols, rest="audit: {}", **overrides):
    """The first protocol stands on line 2."""
    (folder / "mine.py").write_text(f"{RULE}\n{POLICY}")
    lines = ["protocols:", *(f"  {protocol}" for protocol in protocols), rest]
    (folder / "mine.yaml").write_text("\n".join(lines))
    return planned(folder / "mine.yaml", **overrides)


def runs_of(plan, item):
    return [run for labels in plan.runs(item) for run in plan.pack(labels["path"]).values()]


def test_a_variant_that_changes_nothing_has_its_bases_runs_even_if_that_is_not_run(tmp_path):
    variant = plan(tmp_path, "same: {based_on: as_published}")
    assert list(variant.config.protocols) == ["same"]
    assert set(variant.packs) == set(plan(tmp_path, "as_published: {}").packs)


def test_a_chain_is_followed_in_any_order_and_the_nearest_value_wins(tmp_path):
    made = plan(
        tmp_path,
        "c: {based_on: b, abrupt: {horizon: 300, noise: {kind: bernoulli}}}",
        "b: {based_on: as_published, graded: true, abrupt: {horizon: 200, projection: clip}}",
    )
    found = {(run.horizon, run.projection, run.noise.kind) for run in runs_of(made, "c/table2")}
    assert found == {(300, "clip", "bernoulli")}
    assert made.config.graded() == ["b"], "A base does not hand down its grading."


def test_the_command_line_can_change_a_base_and_drop_it_or_define_a_variant(tmp_path):
    lines = "b: {based_on: as_written, abrupt: {horizon: 200}}", "c: {based_on: b}"
    changes = {"b": "false", "d": {"based_on": "c", "continuous": {"horizon": "70"}}}
    made = plan(tmp_path, *lines, protocols=changes)
    assert list(made.config.protocols) == ["c", "d"]
    assert made.config.protocols["d"].abrupt.horizon == 200
    made = plan(tmp_path, *lines, protocols={"as_written": {"continuous": {"horizon": "70"}}})
    assert made.config.protocols["c"].continuous.horizon == 70


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["a: {based_on: as_publishd}"], "line 2: protocols.a.based_on: .*mean 'as_published'"),
        (["a: {based_on: [as_written]}"], "line 2: protocols.a.based_on: unknown protocol"),
        (["a: {based_on: a}"], "line 2: .* itself: a → a"),
        (["a: {based_on: b}", "b: {based_on: c}", "c: {based_on: b}"], "line 4: .*: b → c → b"),
        (["a: {base_on: as_written}"], "line 2: .*needs based_on, or both families"),
        (["a: {based_on: as_written, graded: maybe}"], "line 2: protocols.a.graded: "),
        (["a:", "  based_on: as_written", "  abrupt: {horizn: 9}"], "line 4: .*mean 'horizon'"),
        (["a: {based_on: b}", "b: {based_on: as_written, abrupt: {noise: x}}"], "line 3: .*noise"),
        (["a: {based_on: as_published, abrupt: {horizon: 10, agents_see: x}}"], "line 2: .*see"),
    ],
)
def test_a_mistake_is_refused_at_the_users_line(tmp_path, lines, message):
    with pytest.raises(InputError, match=f"mine.yaml, {message}"):
        plan(tmp_path, *lines)


def test_a_family_takes_what_an_experiment_takes_and_the_defaults_move_no_run(tmp_path):
    spelt = "as_written: {abrupt: {agents_see: policy, payment: gap, policies: {ucb1: {label: U}}}}"
    assert set(plan(tmp_path, spelt).packs) == set(plan(tmp_path, "as_written: {}").packs)
    family = "{agents_see: all, payment: {kind: custom, use: mine.py:rule}}"
    made = plan(tmp_path, f"a: {{based_on: as_written, abrupt: {family}}}")
    found = {(run.agents_see, run.payment.kind) for run in runs_of(made, "a/table2")}
    assert found == {("all", "custom")}


def test_the_word_budget_follows_table_3s_columns_even_if_the_means_do_not(tmp_path):
    policies = "{mine: {kind: custom, use: mine.py:choose, parameters: {v: budget}}}"
    payment = "{kind: custom, use: mine.py:rule, parameters: {share: budget}}"
    family = f"{{policies: {policies}, payment: {payment}}}"
    made = plan(tmp_path, f"a: {{based_on: as_published, continuous: {family}}}")
    runs = [run for run in runs_of(made, "a/table3") if run.policy.kind == "custom"]
    assert {run.environment.budget for run in runs} == {3}
    assert [run.policy.parameters["v"] for run in runs] == [3, 6, 9, 12, 15, 18, 24]
    assert [run.payment.parameters["share"] for run in runs] == [3, 6, 9, 12, 15, 18, 24]


def test_the_studies_see_only_graded_protocols(tmp_path):
    rest = "audit: [oracle, curves, claims]"
    alone = plan(tmp_path, "as_published: {}", rest=rest)
    others = "as_written: {graded: false}", "a: {based_on: as_written}"
    more = plan(tmp_path, "as_published: {}", *others, rest=rest)
    assert more.studies == alone.studies == ["curves", "oracle", "claims"]
    for study in alone.studies:
        assert Studies(more).given(study) == Studies(alone).given(study)


@pytest.mark.parametrize(
    ("style", "message"),
    [
        ("{width: 85}", "style.width: should be from 2.5 to 20 inches"),
        ("{font: No Such Font}", "style.font: .*such as STIXGeneral.* 'No Such Font'"),
        ("{font_size: 30}", "style: should have a font_size from 4 to 12 points"),
        ("{colours: {ucb1: bleu}}", "style.colours.ucb1: should be a name such as navy"),
        ("\n  colours:\n    ucb1: #0072B2", "style.colours.ucb1: .*in quotes"),
        ("{colours: [red]}", "style.colours: should hold keys and values"),
        ("{colors: {}}", "style.colors: .*Did you mean 'colours'"),
    ],
)
def test_a_bad_style_is_refused_at_its_line(tmp_path, style, message):
    with pytest.raises(InputError, match=rf"mine.yaml, line \d: {message}"):
        plan(tmp_path, "as_written: {}", rest=f"style: {style}")


def test_the_manuals_variant_and_style_plan_what_they_say(tmp_path):
    blocks = re.findall(r"```yml\n(.*?)```", (ROOT / "config/README.md").read_text(), re.DOTALL)
    (tmp_path / "variant.yaml").write_text("".join(blocks))
    made = planned(tmp_path / "variant.yaml", beyond="false")
    runs = runs_of(made, "lifetime/figure4")
    assert {(run.agents_see, run.environment.arms) for run in runs} == {("all", 3)}
    assert made.config.style.colours["ucb1"] == "#000000" and made.studies == []


def test_a_colour_for_no_policy_gets_a_warning(tmp_path):
    made = plan(tmp_path, "as_written: {}", rest="audit: {}\nstyle: {colours: {ucb: k, ducb: r}}")
    (notice,) = made.config.style.notices({"ucb1", "ducb"})
    assert "Did you mean 'ucb1'" in notice


UNGRADED = """
repetitions: 4
paper: {figure2: {}, figure6: {}, table2: {breakpoints: [1]}}
beyond: false
style: {width: 4}
protocols:
  thompson:
    based_on: as_published
    abrupt: {horizon: 200, policies: {"T^(2) V_T": ucb1, ducb: {label: β_T first}}}
"""


@pytest.mark.slow
def test_the_default_target_with_no_graded_protocol_and_then_in_another_style(tmp_path):
    checkout, folder = Checkout(tmp_path, "mine.yaml"), tmp_path / "paper_figures"
    (tmp_path / "mine.yaml").write_text(UNGRADED)
    assert "Verdict" not in checkout.run()
    before = contents(folder)
    assert not [name for name in before if re.search("thesis|comparison|verdict|audit", name)]
    page = before["report.html"].decode()
    assert all(text in page for text in ("“thompson” settings", "T^(2) V_T regret", "β_T first"))
    assert "✗" not in page

    data = [*tmp_path.glob("results/runs/*.npz"), *tmp_path.rglob("thompson/*.csv")]
    written = [file.stat().st_mtime_ns for file in data]
    checkout.edit("mine.yaml", "width: 4", "width: 5")
    checkout.run()
    assert len(data) > 4 and [file.stat().st_mtime_ns for file in data] == written
    changed = {name for name, content in contents(folder).items() if content != before[name]}
    pictures = {f"{n}.{end}" for n in ("thompson/figure2", "figure6") for end in ("pdf", "png")}
    assert changed == {*pictures, "report.html", "report_settings.yaml"}
