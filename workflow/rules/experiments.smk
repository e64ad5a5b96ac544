from incentive_bandits.folder import EXPERIMENT_FILES


rule experiment:
    """What `incentive-bandits run` writes, from runs that are cached and simulated in parallel."""
    input:
        unpack(call("export:from_runs", runs="experiments/{name}")),
    output:
        [f"{OUT}/experiments/{{name}}/{file}" for file in EXPERIMENT_FILES],
    log:
        f"{LOGS}/experiment-{{name}}.log",
    localrule: True  # A large sweep can outgrow the memory cap of the SLURM profile.
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    message:
        "summarise the experiment {wildcards.name}"
    shell:
        STEP
