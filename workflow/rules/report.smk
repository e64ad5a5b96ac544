from incentive_bandits.report.provenance import provenance

PAPER_FILES = [
    *expand(f"{OUT}/{{name}}.png", name=plan.selected("figure1", "figure6")),
    *expand(f"{OUT}/{{name}}.csv", name=plan.selected("table1")),
    *expand(
        f"{OUT}/{{protocol}}/{{name}}.csv",
        protocol=PROTOCOLS,
        name=plan.selected(*TABLES, *FIGURES),
    ),
    *expand(f"{OUT}/{{protocol}}/{{name}}.png", protocol=PROTOCOLS, name=plan.selected(*FIGURES)),
]
if TIDY_TABLES:
    PAPER_FILES += [f"{OUT}/comparison.csv", f"{OUT}/comparison.png", f"{OUT}/verdict.txt"]

AUDIT_FILES = [
    f"{OUT}/audit/{file}"
    for name, (study, tables) in AUDIT_FIGURES.items()
    if plan.has(study)
    for file in (f"{name}.png", *(f"{table}.csv" for table in tables))
]


rule report:
    input:
        PAPER_FILES,
        AUDIT_FILES,
        TIDY_TABLES,
        unpack(call("report.page:build", folders=[OUT, RESULTS], made=lambda _: provenance(plan))),
    output:
        f"{OUT}/report.html",
    log:
        f"{LOGS}/report.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP
