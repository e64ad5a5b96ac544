use rule step as aggregate_table with:
    input:
        call("paper.aggregate:{table}", runs="{protocol}/{table}"),
    output:
        f"{RESULTS}/tidy/{{protocol}}/{{table}}.csv",
    log:
        f"{LOGS}/aggregate/{{protocol}}-{{table}}.log",


use rule step as aggregate_figure with:
    input:
        call("paper.aggregate:{figure}", runs="{protocol}/{figure}"),
    output:
        kept(f"{OUT}/{{protocol}}/{{figure}}.csv"),
    log:
        f"{LOGS}/aggregate/{{protocol}}-{{figure}}.log",


TIDY_TABLES = expand(rules.aggregate_table.output, protocol=PROTOCOLS, table=plan.selected(*TABLES))


use rule step as compare with:
    input:
        call("paper.comparison:compare", *TIDY_TABLES),
    output:
        kept(f"{OUT}/comparison.csv"),
    log:
        f"{LOGS}/compare.log",


use rule step as verdict with:
    input:
        call(
            "paper.comparison:verdict",
            f"{OUT}/comparison.csv",
            *plan.files("figure3"),
            seed=settings.seed,
            repetitions=settings.repetitions,
        ),
    output:
        kept(f"{OUT}/verdict.txt"),
    log:
        f"{LOGS}/verdict.log",
