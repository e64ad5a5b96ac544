# The experiment files that the config lists. They are not a part of the replication.

from incentive_bandits.experiments.folder import FIGURE_FILES

DRAWINGS = {name: e._drawing for name, e in plan.experiments.items() if e._drawing}


rule experiment:
    """Write what `incentive-bandits run` writes, for one experiment file that the config lists."""
    input:
        runs=run_files("experiments/{name}"),
        code=code("experiments.export:from_runs", runs=runs("experiments/{name}"), style=STYLE),
    output:
        [f"{OUT}/experiments/{{name}}/{file}" for file in EXPERIMENT_FILES],
    log:
        f"{LOGS}/experiment-{{name}}.log",
    localrule: True  # A large sweep can outgrow the memory cap of the SLURM profile.
    resources:
        mem_mb=2000,
        runtime=10,
    run:
        call(input, output, log)


rule experiment_figure:
    """Draw the figure that an experiment file names, from its saved results."""
    input:
        data=[f"{OUT}/experiments/{{name}}/results.npz"],
        code=code(
            "experiments.results:redrawn",
            use=lambda wildcards: DRAWINGS[wildcards.name].use,
            folder=lambda wildcards: str(DRAWINGS[wildcards.name].folder),
            version=lambda wildcards: DRAWINGS[wildcards.name].version(),
            style=STYLE,
        ),
    output:
        [f"{OUT}/experiments/{{name}}/{file}" for file in FIGURE_FILES],
    log:
        f"{LOGS}/experiment_figure-{{name}}.log",
    wildcard_constraints:
        name="|".join(DRAWINGS) or "(?!)",
    localrule: True
    run:
        call(input, output, log)


rule experiments:
    """The experiment files that the config lists."""
    input:
        expand(rules.experiment.output, name=list(plan.experiments)),
        expand(rules.experiment_figure.output, name=list(DRAWINGS)),
    localrule: True
    message:
        "experiments: done"
