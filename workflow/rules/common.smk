# Names and helpers that the rules share.
#
# Rules that make a table or a figure name its function once, as `code("module:function")`, with
# any arguments. The job runs again whenever that function's code or arguments change. `call`
# gives the function the files in `input.data`, and saves what it returns.

from incentive_bandits.display.names import title
from incentive_bandits.experiments.folder import EXPERIMENT_FILES
from incentive_bandits.paper.settings import FIGURES, TABLES

OUT, RESULTS = settings.figures_dir, settings.results_dir
LOGS = f"{RESULTS}/logs"
PROTOCOLS = list(settings.protocols)
PAPER_FIRST = 1  # The priority of the paper's jobs. All others have 0.
code, call, call_for_each_protocol = jobs.code, jobs.call, jobs.call_for_each_protocol


wildcard_constraints:
    protocol="|".join(PROTOCOLS) or "none",
    table="|".join(TABLES),
    figure="|".join(FIGURES),


def run_files(item):
    """The files of an item's runs. Its name, such as `as_written/table2`, may hold wildcards."""
    return refusing()(lambda wildcards: plan.run_files(item.format(**wildcards)))


def runs(item):
    """The label and the path of each of those runs."""
    return lambda wildcards: plan.runs(item.format(**wildcards))


def figure_files(stem, caption, category):
    """A PDF, and a PNG that `snakemake --report` shows."""
    png = report(f"{OUT}/{stem}.png", caption=f"../captions/{caption}.rst", category=category)
    return [f"{OUT}/{stem}.pdf", png]


def table_files(stem, caption, category):
    csv = report(f"{OUT}/{stem}.csv", caption=f"../captions/{caption}.rst", category=category)
    return [csv, f"{OUT}/{stem}.tex", f"{OUT}/{stem}.md"]


def for_protocols(files, item, caption):
    return [file for p in PROTOCOLS for file in files(f"{p}/{item}", caption, title(p))]


def beside_thesis(figure):
    return expand(f"{OUT}/{{protocol}}/{figure}_thesis.png", protocol=PROTOCOLS)


def batches(wildcards):
    """UCB1's steps between restarts, in each protocol."""
    return {
        name: protocol.continuous.batch("ucb1") for name, protocol in settings.protocols.items()
    }


def files_of(item):
    """The outputs of one of the paper's items, if the config selects it."""
    return list(getattr(rules, item).output) if plan.selected(item) else []
