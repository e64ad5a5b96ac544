"""Headlines and figure titles follow the results. Each test alters the committed tables.

A case lists the numbers and names that must be stated, and not the sentence that holds them.
"""

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT
from made_up import CONFIG, says
from matplotlib.text import Text

from incentive_bandits.audit import ablation, tuning
from incentive_bandits.audit.drift import greedy_headline, where_greedy_keeps_up, where_ucb1_leads
from incentive_bandits.audit.growth.figure import PAST_THE_LIMIT
from incentive_bandits.beyond import summary_figure
from incentive_bandits.beyond.names import VERSIONS
from incentive_bandits.display import style
from incentive_bandits.paper import breakpoints, comparison_figure, figure4, figure5
from incentive_bandits.paper.setup import setup_of
from incentive_bandits.paper.theorems import CONDITIONAL, FAILS, HOLDS
from incentive_bandits.report.studies import STUDIES


def committed(name):
    return pd.read_csv(ROOT / f"paper_figures/{name}.csv")


@pytest.fixture(autouse=True)
def figures_instead_of_files(monkeypatch):
    monkeypatch.setattr(style, "render", lambda figure: figure)


class Results:
    """A study's committed tables, after `alter` has been applied to its first or to `every` one."""

    def __init__(self, study, alter, every=False):
        self.study = STUDIES[study]
        self.tables = {name: committed(f"audit/{name}") for name in self.study.tables}
        self.tables |= {n: alter(t) for n, t in self.tables.items() if every or n == study}

    def findings(self):
        return self.study.findings(self.tables)

    def figure(self, name):
        return self.study.figures[name].draw(self.tables)


def title(figure):
    return " ".join(figure.get_suptitle().split())


def setting(where, **values):
    """Give these values to the rows that the query selects."""

    def alter(frame):
        chosen = frame.eval(where)
        return frame.assign(**{name: frame[name].mask(chosen, v) for name, v in values.items()})

    return alter


EVERY = "index >= 0"
CHANGES = [  # The study, its figure, the change, and what the headline and the title then say.
    ("growth", "growth_curves", setting(EVERY, high=0.6), ["all", 5]),
    ("growth", "growth_curves", setting("policy == 'ducb'", high=0.99), [4, 5]),
    ("growth", "growth_curves", setting("policy != 'ducb'", high=np.nan), [1, 5]),
    ("worst_case", "worst_case", setting(EVERY, claimed=2), ["no"]),
    (
        "worst_case",
        "worst_case",
        setting("variant == 'c = 10' and metric == 'regret'", claimed=0),
        ["ε-greedy (c = 10)", "pseudo-regret", "Theorem 5"],
    ),
    (
        "curves",
        "curves",
        setting("policy != 'swucb' and t == 100", agrees=False),
        ["inferred", 2, 4],
    ),
    (
        "curves",
        "curves",
        lambda points: points.assign(agrees=points["protocol"] == "as_written"),
        ["text's", "all", 4],
    ),
    ("holdout", "holdout", setting("rank == 1", held_out_agree=5), [5, 36]),
    (
        "holdout",
        "holdout",
        setting("table == 3", held_out_agree=5),
        ["all", 36, "Table 2", 5, 36, "Table 3"],
    ),
    ("ablation", "ablation", setting(EVERY, decided=False), ["none", 14]),
    ("oracle", "oracle", setting("table == 2", oracle=900), [900.0, "Table 2"]),
    ("drift", "drift", setting("policy == 'greedy_window'", mean=9e3), ["every"]),
    (
        "drift",
        "drift",
        setting("policy == 'greedy_window' or policy == 'greedy_first_pulls'", mean=1),
        ["none"],
    ),
    (
        "tuning",
        "tuning",
        setting(EVERY, ucb1_regret=9e3),
        ["inferred settings and the text's"],
    ),
    (
        "tuning",
        "tuning",
        setting("breakpoints == 1", ucb1_regret=1),
        [12, 14, "inferred", "none", 14],
    ),
]


@pytest.mark.parametrize(("study", "figure", "alter", "facts"), CHANGES)
def test_a_headline_and_its_figure_follow_the_results(study, figure, alter, facts):
    results = Results(study, alter)
    assert says(results.findings()[0].headline, *facts)
    assert says(title(results.figure(figure)), *facts)


TITLES = [  # The same, for figures that no finding shows.
    ("growth", "growth", setting(EVERY, claimed=2), ["all"]),
    (
        "growth",
        "growth",
        setting("policy == 'ducb' and metric == 'regret'", claimed=0),
        ["discounted UCB", "pseudo-regret"],
    ),
    ("growth", "growth", setting(EVERY, claimed=0), ["half"]),
    ("growth", "growth_change", setting(EVERY, claimed=9), ["no"]),
    ("growth", "growth_change", setting(EVERY, claimed=0), [10]),
    ("growth", "growth_totals", setting(EVERY, exponent=1), ["some"]),
    ("worst_case", "worst_case_exponents", setting(EVERY, claimed=2), ["no"]),
    (
        "worst_case",
        "worst_case_exponents",
        setting("policy == 'ucb1' and metric == 'regret'", claimed=0),
        ["Thompson", "compensation", "UCB1", "pseudo-regret"],
    ),
    ("ablation", "ablation_values", setting(EVERY, max_percent_moved=11), ["all", 14]),
    ("drift", "drift_ucb1", setting("policy == 'ucb1'", mean=9e3), ["no"]),
    ("drift", "drift_ucb1", setting("policy == 'ucb1' and slope == 2", mean=1), ["strong"]),
    ("drift", "drift_all", setting(EVERY, mean=5), ["no"]),
    (
        "drift",
        "drift_all",
        lambda rows: setting("policy == 'ducb' and slope == 2", mean=45)(rows.assign(mean=5)),
        ["regret", 9.0],
    ),
    (
        "tuning",
        "tuning_retuned",
        setting(EVERY, best_regret=1),
        [7, 7, "discounted UCB", 7],
    ),
    ("tuning", "tuning_retuned", setting(EVERY, best_regret=9e3), [0, 7]),
    (
        "oracle",
        "oracle_pseudo_regret",
        setting(EVERY, reported=3, pseudo_regret=2),
        ["50%", "Table 3"],
    ),
]


@pytest.mark.parametrize(("study", "figure", "alter", "facts"), TITLES)
@pytest.mark.slow
def test_a_secondary_figures_title_follows_the_results(study, figure, alter, facts):
    assert says(title(Results(study, alter).figure(figure)), *facts)


def test_the_matches_that_bernoulli_rewards_lose_are_counted():
    count = ablation.lost_to_bernoulli
    variants = setting("table == 2 and change == 'none'", agree=40)(committed("audit/ablation"))
    assert count(setting("change == 'noise'", agree=7)(variants)) == (33, 40)
    assert count(variants.query("change != 'noise'")) is None


def test_the_matches_without_drift_and_with_equation_2_are_counted():
    variants = setting("change == 'drift none'", agree=17)(committed("audit/ablation"))
    variants = setting("change == 'regret' and table == 2", after="equation (2)", agree=9)(variants)
    (found,) = ablation.findings({"ablation": variants})
    assert says(found.brief, "no drift", 17, 42, "Table 2")
    assert says(found.sentences[-1], "equation (2)", 9, 42, "Table 2")


@pytest.mark.parametrize(
    ("alter", "where"),
    [
        (setting("policy == 'ucb1'", mean=9e3), "at no slope"),
        (setting("policy == 'ucb1'", mean=1), "at every slope"),
        (
            lambda rows: setting("policy == 'ucb1' and slope == 2", mean=1)(rows.assign(mean=9e3)),
            "only at slope 2",
        ),
    ],
)
def test_the_finding_on_drift_says_where_plain_ucb1_is_ahead(alter, where):
    (found,) = Results("drift", alter).findings()
    assert says(found.sentences[-1], "UCB1", "ahead", where, "inferred", where, "text's")


def test_only_wins_count_among_the_wins_that_never_forget():
    choices = committed("audit/tuning").assign(best_regret=1.0, best_constant=1.0)
    choices = setting("policy == 'ducb' and breakpoints < 4", best_constant=np.inf)(choices)
    choices = setting("breakpoints == 1 or protocol == 'as_written'", best_regret=9e3)(choices)
    counts = tuning.wins_without_forgetting(choices)
    assert counts == {("as_published", "ducb"): (2, 6)}


@pytest.mark.parametrize(("high", "expected"), [(0.6, True), (0.99, False)])
def test_growth_decides_whether_the_papers_conclusion_holds(high, expected):
    assert Results("growth", setting(EVERY, high=high)).findings()[0].bears_out is expected


@pytest.mark.parametrize(
    ("study", "alter"),
    [
        ("oracle", setting(EVERY, oracle=0)),
        ("curves", lambda points: points[points["figure"] != 3]),
        ("curves", lambda points: points[:0]),
        ("ablation", lambda variants: variants[variants["change"].isin(["none", "all"])]),
    ],
)
def test_without_the_data_there_is_no_finding_but_still_every_figure(study, alter):
    results = Results(study, alter)
    assert results.findings() == []
    for name in results.study.figures:
        assert "nan" not in title(results.figure(name)).replace("%", " ").split()


def one_protocol(frame):
    if "protocol" not in frame:
        return frame
    return frame[frame["protocol"] == "as_written"].assign(protocol="$\\mine$")


@pytest.mark.parametrize(
    "study", sorted(STUDIES.keys() - {"bounds", "residual", "lifetime", "claims", "beyond"})
)
@pytest.mark.slow
def test_a_single_protocol_of_another_name_is_drawn_and_described(study):
    results = Results(study, one_protocol, every=True)
    words = [text for found in results.findings() for text in (found.headline, *found.sentences)]
    for name in results.study.figures:
        figure = results.figure(name)
        figure.draw_without_rendering()
        words += [text.get_text() for text in figure.findobj(Text)]
    assert not any("inferred settings" in text or "text's settings" in text for text in words)
    assert study in ("holdout", "ablation") or any("“$\\mine$”" in text for text in words)


def test_the_comparisons_title_counts_the_values_that_match(tmp_path):
    cells = one_protocol(committed("comparison"))
    cells.assign(agrees=np.arange(84) < 30, z=1).to_csv(file := tmp_path / "comparison.csv")
    assert title(comparison_figure.draw(file)).startswith(
        "The “$\\mine$” settings match 30 of the 84"
    )
    assert title(comparison_figure.draw_errors(file)).endswith(
        "error under the “$\\mine$” settings"
    )
    cells.assign(z=4).to_csv(file)
    assert title(comparison_figure.draw_errors(file)).endswith("larger than sampling error")


def texts(figure):
    return [" ".join(text.get_text().split()) for text in figure.findobj(Text)]


def test_the_differences_are_counted_by_the_same_rule_as_the_verdict(tmp_path):
    cells = one_protocol(committed("comparison"))
    # Every value lies outside the band, and the one that differs is not the furthest.
    cells = cells.assign(agrees=np.arange(84) > 0, z=4 + np.arange(84), mean=cells["paper"] * 1.02)
    cells.to_csv(file := tmp_path / "comparison.csv")
    figure = comparison_figure.draw_errors(file)
    assert {"41 of 42", "42 of 42"} <= set(texts(figure))
    (named,) = [text for text in figure.findobj(Text) if text.get_text().startswith("Not a match")]
    assert named.xy[0] == 4
    (explained,) = [text for text in figure.findobj(Text) if text.get_text().endswith("so a match")]
    assert explained.xy[0] == 87


@pytest.mark.parametrize(
    ("policy", "expected"),
    [
        ("ucb1", HOLDS),
        ("swucb", FAILS),
        ("thompson", CONDITIONAL),
    ],
)
def test_a_rate_past_its_limit_is_labelled_with_what_we_proved(policy, expected):
    def one_past(fits):
        past = (fits["policy"] == policy) & (fits["metric"] == "compensation")
        return fits.assign(claimed=np.where(past, 0, 2))

    figure = Results("growth", one_past).figure("growth")
    assert [
        status
        for status, (note, _) in PAST_THE_LIMIT.items()
        if " ".join(note.split()) in texts(figure)
    ] == [expected]


@pytest.mark.parametrize(
    ("ends", "expected"),
    [
        ((0.6, 0.9), ["40% less", "10% less"]),
        ((0.9, 1.2), ["tie", "10% less", "20% more"]),
        ((1.1, 2), ["10% more", "100% more"]),
    ],
)
def test_each_close_rival_is_labelled_with_its_result(ends, expected):
    rows = committed("beyond/summary")
    column = VERSIONS["frugal_probing"]
    rows[[f"{column}_low", f"{column}_high"]] = 3.0, 4.0
    rows.loc[rows["group"].isin(["tuned", "field"]), [f"{column}_low", f"{column}_high"]] = ends
    notes = [text for text in texts(summary_figure.draw({"summary": rows})) if "%" in text]
    assert len(notes) == 3 and all(says(note, *expected) for note in notes)
    assert says(notes[0], "tie") == ("tie" in expected)


@pytest.mark.parametrize(
    ("lowered", "expected"),
    [
        ("index < 0", "lose more reward than UCB1, and pay more"),
        ("policy != 'ucb1' and metric == 'regret'", "lose less reward than UCB1, but pay more"),
        ("policy == 'ducb' and metric == 'compensation'", "lose more reward than UCB1"),
        ("policy == 'ducb'", "only one of DUCB and SWUCB loses less reward than UCB1"),
    ],
)
def test_figure_2_says_how_forgetting_ends_up(lowered, expected):
    curves = setting(lowered, mean=0)(committed("as_written/figure2"))
    setup = setup_of(CONFIG.model_dump(), "as_written", "figure2")
    assert breakpoints.message(curves, setup).endswith(expected)


def test_figure_5_names_who_loses_and_pays_most():
    curves = setting("policy == 'ucb1'", mean=9e3)(committed("as_written/figure5"))
    assert figure5.message(curves).endswith("UCB1 loses the most reward, and also pays the most")
    dearer = setting("policy == 'thompson' and metric == 'compensation'", mean=9e4)(curves)
    assert figure5.message(dearer).endswith("and Thompson sampling pays the most")


def test_figure_4_names_a_policy_that_misses_the_better_arm():
    curves = committed("as_written/figure4")
    assert figure4.message(curves).startswith("each of")
    at_random = setting("policy == 'ucb1'", mean=0.5)(curves)
    assert figure4.message(at_random) == "UCB1 often misses the better arm"


def sweep(environment, drift="linear", **regrets):
    about = {"protocol": "p", "environment": environment, "drift": drift, "metric": "pseudo_regret"}
    return pd.DataFrame(
        about | {"policy": policy, "slope": slope, "mean": mean, "se": 1}
        for policy, means in regrets.items()
        for slope, mean in enumerate(means)
    )


@pytest.mark.parametrize(
    ("ucb1", "expected"),
    [
        ([10, 10, 10], "at every slope"),
        ([90, 10, 10], "from slope 1"),
        ([90, 49, 10], "only at slope 2"),
        ([10, 90, 10], "at slopes 0 and 2"),
    ],
)
def test_ucb1s_lead_is_told_for_each_kind_of_drift_apart(ucb1, expected):
    others = {"ducb": [50] * 3, "swucb": [60] * 3}
    linear = sweep("abrupt", ucb1=ucb1, **others)
    totals = pd.concat([linear, sweep("abrupt", "saturating", ucb1=[90] * 3, **others)])
    assert where_ucb1_leads(totals, "linear") == expected
    assert where_ucb1_leads(totals, "saturating") == "at no slope"


@pytest.mark.parametrize(
    ("greedy", "expected", "slope"),
    [
        ([90, 51], ["abrupt"], 1),
        ([51, 90], [1, 2], 0),
        ([90, 51, 90], [2, 3], 1),
    ],
)
def test_drift_is_blamed_only_if_the_best_scheme_wins_without_it(greedy, expected, slope):
    totals = sweep(
        "abrupt", ducb=[50] * len(greedy), swucb=[99] * len(greedy), greedy_window=greedy
    )
    assert says(greedy_headline(totals), *expected)
    assert says(where_greedy_keeps_up(totals), "only", slope)
