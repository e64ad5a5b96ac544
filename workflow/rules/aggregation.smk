rule aggregate_table:
    input:
        unpack(call("replication.aggregate:{table}", runs="{protocol}/{table}")),
    output:
        f"{RESULTS}/tidy/{{protocol}}/{{table}}.csv",
    log:
        f"{LOGS}/aggregate/{{protocol}}-{{table}}.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    message:
        "aggregate {output}"
    shell:
        STEP


rule aggregate_figure:
    input:
        unpack(call("replication.aggregate:{figure}", runs="{protocol}/{figure}")),
    output:
        f"{OUT}/{{protocol}}/{{figure}}.csv",
    log:
        f"{LOGS}/aggregate/{{protocol}}-{{figure}}.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    message:
        "aggregate {output}"
    shell:
        STEP


TIDY_TABLES = expand(rules.aggregate_table.output, protocol=PROTOCOLS, table=plan.selected(*TABLES))


rule compare:
    input:
        TIDY_TABLES,
        unpack(call("replication.comparison:compare")),
    output:
        f"{OUT}/comparison.csv",
    log:
        f"{LOGS}/compare.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP


rule verdict:
    input:
        rules.compare.output,
        unpack(
            call(
                "replication.comparison:verdict",
                seed=settings.seed,
                repetitions=settings.repetitions,
            )
        ),
    output:
        f"{OUT}/verdict.txt",
    log:
        f"{LOGS}/verdict.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP
