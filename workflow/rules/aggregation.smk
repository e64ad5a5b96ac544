rule aggregate_table:
    """Collect the totals behind Table 2 or 3, for one protocol, into a tidy CSV."""
    input:
        runs=lambda wildcards: plan.run_files(f"{wildcards.protocol}/{wildcards.table}"),
        code=fingerprint("paper.aggregate:{table}"),
    output:
        f"{RESULTS}/tidy/{{protocol}}/{{table}}.csv",
    log:
        f"{LOGS}/aggregate/{{protocol}}-{{table}}.log",
    params:
        runs=lambda wildcards: plan.runs(f"{wildcards.protocol}/{wildcards.table}"),
    run:
        jobs.call(f"paper.aggregate:{wildcards.table}", input, output, log, **params)


rule aggregate_figure:
    """Collect the curves of one of the paper's figures, for one protocol, into a tidy CSV."""
    input:
        runs=lambda wildcards: plan.run_files(f"{wildcards.protocol}/{wildcards.figure}"),
        code=fingerprint("paper.aggregate:{figure}"),
    output:
        kept(f"{OUT}/{{protocol}}/{{figure}}.csv"),
    log:
        f"{LOGS}/aggregate/{{protocol}}-{{figure}}.log",
    params:
        runs=lambda wildcards: plan.runs(f"{wildcards.protocol}/{wildcards.figure}"),
    run:
        jobs.call(f"paper.aggregate:{wildcards.figure}", input, output, log, **params)


TIDY_TABLES = expand(rules.aggregate_table.output, protocol=PROTOCOLS, table=plan.selected(*TABLES))


rule compare:
    """Set each value of our Tables 2 and 3 beside the value that the paper prints."""
    input:
        data=TIDY_TABLES,
        code=fingerprint("paper.comparison:compare"),
    output:
        kept(f"{OUT}/comparison.csv"),
    log:
        f"{LOGS}/compare.log",
    params:
        order=PROTOCOLS,  # Snakemake would not notice that the inputs had changed places.
    run:
        jobs.call("paper.comparison:compare", input, output, log)


rule verdict:
    """Say in a few lines whether our numbers match the paper's."""
    input:
        data=[*rules.compare.output, *plan.tables("figure3")],
        code=fingerprint("paper.comparison:verdict"),
    output:
        kept(f"{OUT}/verdict.txt"),
    log:
        f"{LOGS}/verdict.log",
    params:
        seed=settings.seed,
        repetitions=settings.repetitions,
    run:
        jobs.call("paper.comparison:verdict", input, output, log, **params)
