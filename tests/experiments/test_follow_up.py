"""The example of a follow-up paper, built by the real workflow from a folder of the user's."""

import re
import shutil

import pandas as pd
import pytest
from helpers import EXAMPLES, ROOT, Checkout
from PIL import Image

import incentive_bandits as ib

EXAMPLE = EXAMPLES / "follow_up"


def test_the_manual_shows_the_whole_example_and_it_is_short():
    page = (ROOT / "docs/follow-up.md").read_text()
    shown = dict(re.findall(r"```\w+\n# (\S+)\n(.*?)```", page, re.DOTALL))
    assert shown == {file.name: file.read_text() for file in EXAMPLE.glob("[a-z]*.*")}
    assert sum(text.count("\n") for text in shown.values()) < 80


@pytest.mark.slow
def test_it_builds_and_an_edit_reruns_only_what_it_affects(tmp_path):
    shutil.copytree(EXAMPLE, tmp_path / "mine")
    checkout, out = Checkout(tmp_path, "mine/config.yaml"), tmp_path / "results/haggling"
    small = "paper: {figure2: {}, table2: {breakpoints: [1, 3]}, table3: {budgets: [3, 6]}}"
    checkout.edit("mine/config.yaml", "protocols:", f"repetitions: 20\n{small}\nprotocols:")
    checkout.edit("mine/shares.yaml", "repetitions: 500", "repetitions: 20")

    def build():
        checkout.run("paper", "experiments")
        runs = {file: file.stat().st_mtime_ns for file in (tmp_path / "results/runs").iterdir()}
        return runs, *(pd.read_csv(out / f"haggling/table{n}.csv") for n in (2, 3))

    runs, table2, table3 = build()
    # The table's cell and the experiment's run have the same settings, and so the same numbers.
    summary = ib.load_results(out / "experiments/shares").summary.set_index("policy").loc["ducb"]
    paid = summary[summary["metric"] == "compensation"].set_index("payment.parameters.share")
    assert table2["compensation_ducb"][1] == pytest.approx(paid["mean"][0.8], rel=1e-5)
    assert paid["mean"][0.2] < paid["mean"][1] / 2
    assert "regret_curious" in table2
    text = (out / "haggling/table2.md").read_text()
    assert "Curious (ours)" in text and "✗" not in text and not (out / "comparison.csv").exists()
    for picture in ("haggling/figure2.png", "experiments/shares/figure.png"):
        image = Image.open(out / picture)
        assert image.width / image.info["dpi"][0] == pytest.approx(5.5, abs=0.01)

    before = (out / "experiments/shares/figure.png").read_bytes()
    checkout.edit("mine/plots.py", "Share of the gap", "Part of the gap")
    checkout.edit("mine/config.yaml", "Curious (ours)", "Curious")
    assert build()[0] == runs and (out / "experiments/shares/figure.png").read_bytes() != before

    checkout.edit("mine/ideas.py", "return share * gap,", "return 0 * gap,")
    _, free2, free3 = build()
    assert not free2["compensation_ducb"].any() and not free3.equals(table3)

    checkout.edit("mine/ideas.py", "return 0 * gap,", "return -gap,")
    assert "ideas.py, line 3: the payment is -" in checkout.run("paper", fails=True)
