rule experiment:
    """Write what `incentive-bandits run` writes, for one experiment file that the config lists."""
    input:
        runs=lambda wildcards: plan.run_files(f"experiments/{wildcards.name}"),
        code=fingerprint("experiments.export:from_runs"),
    output:
        kept(*(f"{OUT}/experiments/{{name}}/{file}" for file in EXPERIMENT_FILES)),
    log:
        f"{LOGS}/experiment-{{name}}.log",
    localrule: True  # A large sweep can outgrow the memory cap of the SLURM profile.
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        runs=lambda wildcards: plan.runs(f"experiments/{wildcards.name}"),
    run:
        jobs.call("experiments.export:from_runs", input, output, log, **params)
