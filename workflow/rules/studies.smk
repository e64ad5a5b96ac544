# src/incentive_bandits/study/__init__.py says what a study declares.

from incentive_bandits.dag.preparing import STEP_LOOP

PAPER_DONE = f"{RESULTS}/compiled/paper_done/{settings.seed}-{STEP_LOOP}"
EVERYTHING = not host.imported and (not host.targets or "all" in host.targets)

# Once the mark exists, it must have no rule. Snakemake skips the checks of every job that follows
# one that will run, but it then leaves out those that follow it only through an ancient file.
if not Path(PAPER_DONE).exists():

    rule paper_first:
        """In a cold run of the default target, the studies wait for the paper's items."""
        input:
            # On a cluster, a group of jobs may hold both, and would then wait for itself.
            lambda _: PAPER_FILES if EVERYTHING and not host.has_groups() else [],
        output:
            touch(PAPER_DONE),
        log:
            f"{LOGS}/paper_first.log",
        localrule: True


rule simulate_study:
    """Simulate one policy in many configurations of a study, or of the benchmark."""
    input:
        ancient(PAPER_DONE),
        lambda wildcards: studies() and compiled(PACK.format(**wildcards)),
    output:
        PACK,
    log:
        f"{LOGS}/simulate_study/{{pack}}.log",
    resources:
        runtime=lambda wildcards: jobs.minutes(PACK.format(**wildcards)),
    message:
        "simulate_study {wildcards.pack}"
    run:
        jobs.simulate(PACK.format(**wildcards), log)


rule simulate_follow_up:
    """Simulate the runs that a study chooses from the results of its first runs."""
    input:
        runs=lambda wildcards: study_runs(wildcards.study),
        code=code(
            lambda wildcards: f"{STUDIES[wildcards.study].place}:STUDY.simulate_follow_up",
            given=lambda wildcards: studies().given(wildcards.study),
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
            ancient(PAPER_DONE),
            runs=lambda _, n=name: study_runs(n),
            follow_up=[f"{plan.follow_ups}/{name}.npz"] if study.follow_up else [],
            tables=lambda _, reads=study.reads: [f for t in reads for f in studies().tables(t)],
            code=code(f"{study.place}:STUDY.analyse", given=lambda _, n=name: studies().given(n)),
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


rule conclusions:
    """Say what we found of the paper's main conclusion and theorems, for the end of a run."""
    input:
        data=concluding,
        code=code("report.conclusions:conclusions"),
    output:
        f"{plan.tidy}/conclusions.txt",
    log:
        f"{LOGS}/conclusions.log",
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
        lambda wildcards: study_runs("beyond") and study_files("beyond"),
    localrule: True
    message:
        "beyond: done"
