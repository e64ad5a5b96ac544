# The name of a simulation's file holds a hash of its settings and of its code, so undoing an
# edit finds the old file again.

RUN = f"{RESULTS}/runs/{{run}}.npz"


rule compile:
    """Compile the step loop or one policy. As jobs of their own, they compile side by side."""
    output:
        touch(f"{RESULTS}/compiled/ready/{{seed}}/{{part}}"),
    log:
        f"{LOGS}/compile/{{seed}}-{{part}}.log",
    priority: lambda wildcards: 2 * PAPER_FIRST * jobs.is_urgent(wildcards.part)
    localrule: True
    message:
        "compile {wildcards.part}"
    run:
        jobs.compile(wildcards.part, log)


rule simulate:
    """Simulate one configuration of the paper, or of an experiment file."""
    input:
        lambda wildcards: compiled(RUN.format(**wildcards)),
    output:
        RUN,
    log:
        f"{LOGS}/simulate/{{run}}.log",
    priority: PAPER_FIRST
    resources:
        runtime=lambda wildcards: jobs.minutes(RUN.format(**wildcards)),
    message:
        "simulate {wildcards.run}"
    run:
        jobs.simulate(RUN.format(**wildcards), log)
