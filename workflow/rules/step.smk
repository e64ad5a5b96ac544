rule step:
    """What all rules but `simulate` inherit: call the function that `call` names as an input."""
    log:
        f"{LOGS}/step.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    run:
        jobs.perform(input, output, log[0])
