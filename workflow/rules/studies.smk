# Each study under src/incentive_bandits/studies/ gets a rule of its name, which writes its tables.
# A study that is a target of its own leaves that name to the target.
for name, study in STUDIES.items():

    rule:
        name:
            f"{name}_tables" if name == study.target else name
        input:
            build.analysis(name),
        output:
            kept(*(f"{OUT}/{study.target}/{table}.csv" for table in study.tables)),
        log:
            f"{LOGS}/{name}.log",
        threads: 1
        resources:
            mem_mb=500,
            runtime=2,
        run:
            jobs.perform(input, output, log[0])


use rule step as audit_figure with:
    input:
        build.drawing,
    output:
        figure_files("audit/{name}", "study", "Audit"),
    log:
        f"{LOGS}/audit_figure-{{name}}.log",
    wildcard_constraints:
        name="|".join(DRAWINGS),
    params:
        caption=lambda wildcards: DRAWINGS[wildcards.name].caption,


use rule audit_figure as beyond_figure with:
    output:
        figure_files("beyond/{name}", "study", "Beyond the paper"),
    log:
        f"{LOGS}/beyond_figure-{{name}}.log",
