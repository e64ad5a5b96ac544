# Names and helpers that the rules share.
#
# Rules that make a table or a figure name its function once, as `code("module:function")`, with
# any arguments. The job runs again whenever that function's code or arguments change. `call`
# gives the function the files in `input.data`, and saves what it returns. The argument `style`
# applies to whatever the function draws.

from incentive_bandits.display.names import capital, settings_of
from incentive_bandits.experiments.folder import EXPERIMENT_FILES
from incentive_bandits.paper.settings import FIGURES, TABLES
from incentive_bandits.paper.setup import setup_of

OUT, RESULTS = settings.figures_dir, settings.results_dir
LOGS = f"{RESULTS}/logs"
PROTOCOLS, GRADED = list(settings.protocols), settings.graded()
PAPER_FIRST = 1  # The priority of the paper's jobs. All others have 0.
code, call, call_for_each_protocol = jobs.code, jobs.call, jobs.call_for_each_protocol

for notice in settings.style.notices(
    {run["policy"] for runs in plan.items.values() for run in runs}
):
    tell(notice)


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


def printed_files(stem, caption, category):
    """Those, and the LaTeX that sets one of the paper's figures with its caption."""
    return [*figure_files(stem, caption, category), f"{OUT}/{stem}.tex"]


def table_files(stem, caption, category):
    csv = report(f"{OUT}/{stem}.csv", caption=f"../captions/{caption}.rst", category=category)
    return [csv, f"{OUT}/{stem}.tex", f"{OUT}/{stem}.md"]


def for_protocols(files, item, caption):
    categories = {protocol: capital(settings_of(protocol)) for protocol in PROTOCOLS}
    return [file for p in PROTOCOLS for file in files(f"{p}/{item}", caption, categories[p])]


def beside_thesis(figure):
    return expand(f"{OUT}/{{protocol}}/{figure}_thesis.png", protocol=GRADED)


def setups(item):
    """What the item says of each protocol: its constants, its labels and whether it is graded."""
    plain = settings.model_dump(include={"protocols", "repetitions"})
    return {protocol: setup_of(plain, protocol, item) for protocol in PROTOCOLS}


STYLE = settings.style.choices()
STYLES = dict.fromkeys(PROTOCOLS, STYLE)


def batches(wildcards):
    """UCB1's steps between restarts, in each protocol."""
    return {
        name: protocol.continuous.batch("ucb1") for name, protocol in settings.protocols.items()
    }


def files_of(item):
    """The outputs of one of the paper's items, if the config selects it."""
    return list(getattr(rules, item).output) if plan.selected(item) else []


def compiled(file):
    """Marks that what a simulation needs is compiled. A newer mark makes no result stale."""
    return [ancient(rules.compile.output[0].format(**part)) for part in jobs.parts(file)]
