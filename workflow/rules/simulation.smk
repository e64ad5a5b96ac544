# A simulation needs no input: the name of its file holds a hash of its settings and of its code.

RUN, PACK = f"{RESULTS}/runs/{{run}}.npz", f"{RESULTS}/studies/{{pack}}.npz"


rule simulate:
    """Simulate one configuration of the paper, or of an experiment file."""
    input:
        lambda wildcards: jobs.check(RUN.format(**wildcards)),
    output:
        RUN,
    log:
        f"{LOGS}/simulate/{{run}}.log",
    resources:
        runtime=lambda wildcards: jobs.minutes(RUN.format(**wildcards)),
    message:
        "simulate {wildcards.run}"
    run:
        jobs.simulate(RUN.format(**wildcards), log[0])


rule simulate_study:
    """Simulate one policy in many configurations of a study, or of the benchmark."""
    input:
        lambda wildcards: jobs.check(PACK.format(**wildcards)),
    output:
        PACK,
    log:
        f"{LOGS}/simulate_study/{{pack}}.log",
    resources:
        runtime=lambda wildcards: jobs.minutes(PACK.format(**wildcards)),
    message:
        "simulate_study {wildcards.pack}"
    run:
        jobs.simulate(PACK.format(**wildcards), log[0])
