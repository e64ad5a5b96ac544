# Each study under src/incentive_bandits/studies/ gets a rule of its name, which writes its tables.
# A study that is a target of its own leaves that name to the target.
for name, study in STUDIES.items():

    rule:
        """Write the tables of one of our studies."""
        name:
            f"{name}_tables" if name == study.target else name
        input:
            runs=run_files(f"{study.target}/{name}"),
            tables=lambda wildcards, reads=study.reads: [f for t in reads for f in plan.tables(t)],
            code=code(f"studies.{name}.analysis:analyse", given=lambda _, n=name: plan.given(n)),
        output:
            expand(f"{OUT}/{study.target}/{{table}}.csv", table=study.tables),
        log:
            f"{LOGS}/{name}.log",
        run:
            call(input, output, log)


DRAWN = "|".join(name for study in STUDIES.values() for name in study.figures)


rule audit_figure:
    """Draw one figure of a study, from that study's tables."""
    input:
        data=drawn_tables,
        code=code(drawer),
    output:
        figure_files("audit/{name}", "study", "Audit"),
    log:
        f"{LOGS}/audit_figure-{{name}}.log",
    wildcard_constraints:
        name=DRAWN,
    params:
        caption=lambda wildcards: drawing(wildcards)[1].caption,
    run:
        call(input, output, log)


rule beyond_figure:
    """Draw one figure of the benchmark, from the benchmark's tables."""
    input:
        data=drawn_tables,
        code=code(drawer),
    output:
        figure_files("beyond/{name}", "study", "Beyond the paper"),
    log:
        f"{LOGS}/beyond_figure-{{name}}.log",
    wildcard_constraints:
        name=DRAWN,
    params:
        caption=lambda wildcards: drawing(wildcards)[1].caption,
    run:
        call(input, output, log)


rule audit:
    """The studies of the paper's claims."""
    input:
        lambda wildcards: study_files("audit"),
    localrule: True
    message:
        "audit: done"


rule beyond:
    """The benchmark of the paper's schemes, the field's and ours."""
    input:
        lambda wildcards: plan.run_files("beyond/beyond") and study_files("beyond"),
    localrule: True
    message:
        "beyond: done"
