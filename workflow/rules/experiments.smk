# What `incentive-bandits run` writes, from runs that are cached and simulated in parallel.
use rule step as experiment with:
    input:
        call("experiments.export:from_runs", runs="experiments/{name}"),
    output:
        kept(*(f"{OUT}/experiments/{{name}}/{file}" for file in EXPERIMENT_FILES)),
    log:
        f"{LOGS}/experiment-{{name}}.log",
    localrule: True  # A large sweep can outgrow the memory cap of the SLURM profile.
    resources:
        mem_mb=2000,
        runtime=10,
