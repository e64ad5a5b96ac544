# Only the graded protocols are compared with the paper.
TIDY_TABLES = expand(rules.aggregate_table.output, protocol=GRADED, table=plan.selected(*TABLES))


rule compare:
    """Set each value of our Tables 2 and 3 beside the value that the paper prints."""
    input:
        data=TIDY_TABLES,
        code=code("paper.comparison:compare"),
    output:
        f"{OUT}/comparison.csv",
    log:
        f"{LOGS}/compare.log",
    priority: PAPER_FIRST
    run:
        call(input, output, log)


rule verdict:
    """Say in a few lines whether our numbers match the paper's."""
    input:
        data=[*rules.compare.output, *plan.tables("figure3", GRADED)],
        code=code("paper.comparison:verdict", seed=settings.seed, repetitions=settings.repetitions),
    output:
        f"{OUT}/verdict.txt",
    log:
        f"{LOGS}/verdict.log",
    priority: PAPER_FIRST
    run:
        call(input, output, log)


rule comparison_figure:
    """Draw how far each value of our Tables 2 and 3 lies from the paper's."""
    input:
        data=rules.compare.output,
        code=code("paper.comparison_figure:draw"),
    output:
        figure_files("comparison", "comparison", "Verdict"),
    log:
        f"{LOGS}/comparison_figure.log",
    priority: PAPER_FIRST
    run:
        call(input, output, log)


rule errors_figure:
    """Draw the differences from the paper's Tables 2 and 3, in standard errors."""
    input:
        data=rules.compare.output,
        code=code("paper.comparison_figure:draw_errors"),
    output:
        figure_files("comparison_errors", "errors", "Verdict"),
    log:
        f"{LOGS}/errors_figure.log",
    priority: PAPER_FIRST
    run:
        call(input, output, log)


PAPER_FILES = [
    *(file for item, _ in settings.paper for file in files_of(item)),
    *(file for figure in FIGURES for file in plan.tables(figure)),
]
if TIDY_TABLES:
    PAPER_FILES += [*rules.compare.output, *rules.verdict.output]
    PAPER_FILES += [*rules.comparison_figure.output, *rules.errors_figure.output]


rule paper:
    """The paper's tables and figures, and the verdict."""
    input:
        PAPER_FILES,
    localrule: True
    message:
        "paper: done"
