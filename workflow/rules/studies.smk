# src/incentive_bandits/study/__init__.py says what a study declares.

DRAWN_BY = {figure: study for study in STUDIES.values() for figure in study.figures}


rule simulate_follow_up:
    """Simulate the runs that a study chooses from the results of its first runs."""
    input:
        runs=study_runs,
        code=code(
            lambda wildcards: f"{STUDIES[wildcards.study].place}:STUDY.simulate_follow_up",
            given=lambda wildcards: plan.given(wildcards.study),
        ),
    output:
        f"{plan.follow_ups}/{{study}}.npz",
    log:
        f"{LOGS}/simulate_follow_up/{{study}}.log",
    run:
        call(input, output, log)


# Each study gets a rule of its name. One that is a target of its own leaves the name to the target.
for name, study in STUDIES.items():

    rule:
        """Write the tables of one of our studies."""
        name:
            f"{name}_tables" if name == study.folder else name
        input:
            runs=run_files(f"{study.folder}/{name}"),
            follow_up=[f"{plan.follow_ups}/{name}.npz"] if study.follow_up else [],
            tables=lambda wildcards, reads=study.reads: [f for t in reads for f in plan.tables(t)],
            code=code(f"{study.place}:STUDY.analyse", given=lambda _, n=name: plan.given(n)),
        output:
            tables_of(study),
        log:
            f"{LOGS}/{name}.log",
        run:
            call(input, output, log)


for folder, category in [("audit", "Audit"), ("beyond", "Beyond the paper")]:

    rule:
        """Draw one figure of a study, from that study's tables."""
        name:
            f"{folder}_figure"
        input:
            data=lambda wildcards: tables_of(DRAWN_BY[wildcards.name]),
            code=code(
                lambda wildcards: f"{DRAWN_BY[wildcards.name].place}:STUDY.render",
                figure=lambda wildcards: wildcards.name,
            ),
        output:
            figure_files(f"{folder}/{{name}}", "study", category),
        log:
            f"{LOGS}/{folder}_figure-{{name}}.log",
        wildcard_constraints:
            name="|".join(name for name, study in DRAWN_BY.items() if study.folder == folder),
        params:
            caption=lambda wildcards: DRAWN_BY[wildcards.name].figures[wildcards.name].caption,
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
