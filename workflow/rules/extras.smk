# Experiment files and notebooks. Neither is a part of the replication.

NOTEBOOKS = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))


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
        expand(rules.experiment.output, name=plan.experiments),
    localrule: True
    message:
        "experiments: done"


rule notebook:
    """Execute a copy of one notebook."""
    input:
        data=[str(ROOT / "notebooks" / "{name}.ipynb")],
        results=lambda wildcards: replicated(wildcards) if "results" in wildcards.name else [],
        code=code("dag.notebook:execute", figures_dir=OUT),
    output:
        f"{RESULTS}/notebooks/{{name}}.ipynb",
    log:
        f"{LOGS}/notebook-{{name}}.log",
    resources:
        runtime=10,
    run:
        call(input, output, log)


rule notebooks:
    """Executed copies of the notebooks."""
    input:
        expand(rules.notebook.output, name=NOTEBOOKS),
    localrule: True
