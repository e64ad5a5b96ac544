rule simulate:
    """One configuration. Its name holds a hash of its settings and code, so it needs no inputs."""
    input:
        lambda wildcards: build.prepare(wildcards.run),
    output:
        f"{RESULTS}/runs/{{run}}.npz",
    log:
        f"{LOGS}/simulate/{{run}}.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=lambda wildcards: build.minutes(wildcards.run),
    message:
        "simulate {wildcards.run}"
    run:
        jobs.simulate(wildcards.run, output[0], log[0])
