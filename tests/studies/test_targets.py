"""What the committed benchmark shows. CI checks that these files are what the code makes."""

import pandas as pd
from helpers import ROOT


def table(name):
    return pd.read_csv(ROOT / f"paper_figures/{name}.csv")


def test_the_baselines_match_the_published_regrets_and_frugal_is_below_them():
    rows = table("beyond/besson").dropna(subset="expected")
    assert rows["expected"].value_counts().to_dict() == {"equal": 9, "lower": 9}
    assert rows["holds"].all()


def test_frugal_has_at_most_three_quarters_of_the_papers_best_in_all_28_rows():
    rows = table("beyond/paper_rows")
    assert len(rows) == 2 * 28 and rows["ratio"].max() <= 0.75


def test_frugal_costs_less_than_each_of_the_papers_schemes_on_rare_successes():
    rows = table("beyond/results").query("problem == 'rare_successes'")
    cost = rows.assign(cost=rows["pseudo_regret"] + rows["compensation"])
    assert (
        cost.query("policy == 'frugal'")["cost"].max()
        < cost.query("group == 'paper'")["cost"].min()
    )


def test_no_rival_clearly_costs_less_than_the_scheme_that_we_advise():
    advice = "| You know little about the problem | `frugal` with `probing: true`"
    assert advice in (ROOT / "docs/schemes.md").read_text()
    rivals = table("beyond/summary").query("group not in ['ours', 'yardstick']")
    assert len(rivals) and (rivals["probing_ratio_high"] >= 1).all()


def test_no_tuning_grid_ends_at_its_optimum():
    assert not table("audit/tuning")["at_edge"].any()
