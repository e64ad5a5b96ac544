"""What each file under paper_figures/ is."""

from collections import defaultdict
from collections.abc import Mapping

from incentive_bandits.display.formats import Cell, Math, Table
from incentive_bandits.display.names import settings_of
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.study import Study

_PAPER = {
    "verdict": "Whether our numbers match the paper's, as the run prints it",
    "comparison": "Every value of Tables 2 and 3, beside the paper's",
    "comparison_errors": "The differences from the paper's values, in standard errors",
    "figure1": "Figure 1: how a payment steers a user and biases the report",
    "figure2": "Figure 2: regret and compensation over time, under abrupt change",
    "figure3": "Figure 3: the same with other constants",
    "figure4": "Figure 4: the mean feedback at each step, under continuous change",
    "figure4_batch": "A close-up of the dense band in Figure 4",
    "figure5": "Figure 5: regret and compensation over time, under continuous change",
    "figure6": "Figure 6: the notation of the proofs",
    "table1": "Table 1: the five schemes and their claimed bounds",
    "table2": "Table 2: totals under abrupt change",
    "table3": "Table 3: totals under continuous change",
}


def table(files: Outputs, studies: Mapping[str, Study]) -> Table:
    """A row for each name, with a Markdown link to each of its formats."""
    about = {
        f"{study.target}/{name}": text
        for study in studies.values()
        for name, text in [
            *((name, drawing.about) for name, drawing in study.figures.items()),
            *study.tables.items(),
        ]
    }
    links = defaultdict(list)
    for file in sorted(files, key=lambda file: (file.count("/"), file)):
        stem, _, suffix = file.rpartition(".")
        if not file.startswith("tidy/"):
            links[stem].append(f"[{suffix}]({file})")
    rows: list[list[Cell]] = [
        [Math(f"`{stem}`", ""), Math(" ".join(own), ""), about.get(stem) or _of_the_paper(stem)]
        for stem, own in links.items()
    ]
    return Table(["Name", "Formats", "What it holds"], rows, text_columns=3)


def _of_the_paper(stem: str) -> str:
    protocol, _, item = stem.rpartition("/")
    return _PAPER[item] + (f", with {settings_of(protocol)}" if protocol else "")
