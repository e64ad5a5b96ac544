# The experiment files that the config lists. They are not a part of the replication.


rule experiment:
    """Write what `incentive-bandits run` writes, for one experiment file that the config lists."""
    input:
        runs=run_files("experiments/{name}"),
        code=code("experiments.export:from_runs", runs=runs("experiments/{name}")),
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


rule experiments:
    """The experiment files that the config lists."""
    input:
        expand(rules.experiment.output, name=list(plan.experiments)),
    localrule: True
    message:
        "experiments: done"
