# Each study under src/incentive_bandits/studies/ gets a rule of its name, which writes its tables.
# A study that is a target of its own leaves that name to the target.
for name, study in STUDIES.items():
    rule_name = f"{name}_tables" if name == study.target else name

    rule:
        name:
            rule_name
        input:
            runs=lambda wildcards, item=f"{study.target}/{name}": plan.run_files(item),
            tables=[file for table in study.reads for file in plan.tables(table)],
            code=fingerprint(f"studies.{name}.analysis:analyse"),
        output:
            kept(*(f"{OUT}/{study.target}/{table}.csv" for table in study.tables)),
        log:
            f"{LOGS}/{name}.log",
        params:
            study=name,
            given=lambda wildcards, name=name: plan.given(name),
        run:
            function = f"studies.{params.study}.analysis:analyse"
            jobs.call(function, input, output, log, given=params.given)

    workflow.get_rule(rule_name).docstring = f"Write the tables of the study '{study.title}'."


DRAWN = "|".join(name for study in STUDIES.values() for name in study.figures)


rule audit_figure:
    """Draw one figure of a study, from that study's tables."""
    input:
        data=drawn_tables,
        code=lambda wildcards: fingerprint(drawer(wildcards))(wildcards),
    output:
        figure_files("audit/{name}", "study", "Audit"),
    log:
        f"{LOGS}/audit_figure-{{name}}.log",
    wildcard_constraints:
        name=DRAWN,
    params:
        caption=lambda wildcards: drawing(wildcards)[1].caption,
    run:
        jobs.call(drawer(wildcards), input, output, log)


rule beyond_figure:
    """Draw one figure of the benchmark, from the benchmark's tables."""
    input:
        data=drawn_tables,
        code=lambda wildcards: fingerprint(drawer(wildcards))(wildcards),
    output:
        figure_files("beyond/{name}", "study", "Beyond the paper"),
    log:
        f"{LOGS}/beyond_figure-{{name}}.log",
    wildcard_constraints:
        name=DRAWN,
    params:
        caption=lambda wildcards: drawing(wildcards)[1].caption,
    run:
        jobs.call(drawer(wildcards), input, output, log)
