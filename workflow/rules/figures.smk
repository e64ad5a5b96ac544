rule figure1:
    """Draw Figure 1: how a payment steers an agent and biases its report."""
    input:
        code=fingerprint("paper.figures.figure1:draw"),
    output:
        figure_files("figure1", "figure1", "Paper"),
    log:
        f"{LOGS}/figure1.log",
    run:
        jobs.call("paper.figures.figure1:draw", input, output, log)


rule figure2:
    """Draw Figure 2: regret and compensation over time, under abrupt change."""
    input:
        data=expand(rules.aggregate_figure.output, protocol=PROTOCOLS, figure="figure2"),
        code=fingerprint("paper.figures.breakpoints:figure2"),
    output:
        for_protocols(figure_files, "figure2", "breakpoints"),
    log:
        f"{LOGS}/figure2.log",
    params:
        family=families("abrupt"),
    run:
        jobs.call_for_each_protocol(
            "paper.figures.breakpoints:figure2", input, output, log, **params
        )


rule figure3:
    """Draw Figure 3: the curves of Figure 2 with other constants."""
    input:
        data=expand(rules.aggregate_figure.output, protocol=PROTOCOLS, figure="figure3"),
        code=fingerprint("paper.figures.breakpoints:figure3"),
    output:
        for_protocols(figure_files, "figure3", "breakpoints"),
    log:
        f"{LOGS}/figure3.log",
    params:
        family=families("abrupt"),
    run:
        jobs.call_for_each_protocol(
            "paper.figures.breakpoints:figure3", input, output, log, **params
        )


rule figure4:
    """Draw Figure 4: the mean feedback at each step, under continuous change."""
    input:
        data=expand(rules.aggregate_figure.output, protocol=PROTOCOLS, figure="figure4"),
        code=fingerprint("paper.figures.figure4:draw"),
    output:
        for_protocols(figure_files, "figure4", "figure4"),
        for_protocols(figure_files, "figure4_batch", "figure4_batch"),
    log:
        f"{LOGS}/figure4.log",
    params:
        family=families("continuous"),
    run:
        jobs.call_for_each_protocol("paper.figures.figure4:draw", input, output, log, **params)


rule figure5:
    """Draw Figure 5: regret and compensation over time, under continuous change."""
    input:
        data=expand(rules.aggregate_figure.output, protocol=PROTOCOLS, figure="figure5"),
        code=fingerprint("paper.figures.figure5:draw"),
    output:
        for_protocols(figure_files, "figure5", "figure5"),
    log:
        f"{LOGS}/figure5.log",
    params:
        family=families("continuous"),
    run:
        jobs.call_for_each_protocol("paper.figures.figure5:draw", input, output, log, **params)


rule figure6:
    """Draw Figure 6: the horizon, cut at the breakpoints into intervals."""
    input:
        code=fingerprint("paper.figures.figure6:draw"),
    output:
        figure_files("figure6", "figure6", "Paper"),
    log:
        f"{LOGS}/figure6.log",
    run:
        jobs.call("paper.figures.figure6:draw", input, output, log)


rule comparison_figure:
    """Draw how far each value of our Tables 2 and 3 lies from the paper's."""
    input:
        data=rules.compare.output,
        code=fingerprint("paper.figures.comparison:draw"),
    output:
        figure_files("comparison", "comparison", "Verdict"),
    log:
        f"{LOGS}/comparison_figure.log",
    run:
        jobs.call("paper.figures.comparison:draw", input, output, log)


rule errors_figure:
    """Draw the differences from the paper's Tables 2 and 3, in standard errors."""
    input:
        data=rules.compare.output,
        code=fingerprint("paper.figures.comparison:draw_errors"),
    output:
        figure_files("comparison_errors", "errors", "Verdict"),
    log:
        f"{LOGS}/errors_figure.log",
    run:
        jobs.call("paper.figures.comparison:draw_errors", input, output, log)
