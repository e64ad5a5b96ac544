rule aggregate_table:
    """Collect the totals behind Table 2 or 3, for one protocol, into a tidy CSV."""
    input:
        runs=run_files("{protocol}/{table}"),
        code=code("paper.{table}:tidy", runs=runs("{protocol}/{table}")),
    output:
        f"{plan.tidy}/{{protocol}}/{{table}}.csv",
    log:
        f"{LOGS}/aggregate/{{protocol}}-{{table}}.log",
    priority: PAPER_FIRST
    run:
        call(input, output, log)


rule aggregate_figure:
    """Collect the curves of one of the paper's figures, for one protocol, into a tidy CSV."""
    input:
        runs=run_files("{protocol}/{figure}"),
        code=code("paper.{figure}:tidy", runs=runs("{protocol}/{figure}")),
    output:
        f"{OUT}/{{protocol}}/{{figure}}.csv",
    log:
        f"{LOGS}/aggregate/{{protocol}}-{{figure}}.log",
    priority: PAPER_FIRST
    run:
        call(input, output, log)
