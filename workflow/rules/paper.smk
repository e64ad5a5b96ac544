# The paper's nine items, in the paper's order.


rule figure1:
    """Figure 1: how a payment steers an agent and biases its report."""
    input:
        code=code("paper.figure1:render", style=STYLE),
    output:
        printed_files("figure1", "figure1", "Paper"),
    log:
        f"{LOGS}/figure1.log",
    priority: PAPER_FIRST
    run:
        call(input, output, log)


rule table1:
    """Table 1: the five schemes, and the bounds that the paper claims for them."""
    input:
        code=code("paper.table1:render"),
    output:
        table_files("table1", "table1", "Paper"),
    log:
        f"{LOGS}/table1.log",
    priority: PAPER_FIRST
    run:
        call(input, output, log)


rule figure2:
    """Figure 2: regret and compensation over time, under abrupt change."""
    input:
        data=expand(rules.aggregate_figure.output, protocol=PROTOCOLS, figure="figure2"),
        code=code("paper.figure2:render", setup=setups("figure2"), style=STYLES),
    output:
        for_protocols(printed_files, "figure2", "breakpoints"),
        beside_thesis("figure2"),
    log:
        f"{LOGS}/figure2.log",
    priority: PAPER_FIRST
    threads: len(PROTOCOLS) or 1
    run:
        call_for_each_protocol(input, output, log, threads)


rule figure3:
    """Figure 3: the curves of Figure 2 with other constants."""
    input:
        data=expand(rules.aggregate_figure.output, protocol=PROTOCOLS, figure="figure3"),
        code=code("paper.figure3:render", setup=setups("figure3"), style=STYLES),
    output:
        for_protocols(printed_files, "figure3", "breakpoints"),
        beside_thesis("figure3"),
    log:
        f"{LOGS}/figure3.log",
    priority: PAPER_FIRST
    threads: len(PROTOCOLS) or 1
    run:
        call_for_each_protocol(input, output, log, threads)


rule table2:
    """Table 2: total regret and compensation for each number of breakpoints."""
    input:
        data=expand(rules.aggregate_table.output, protocol=PROTOCOLS, table="table2"),
        code=code("paper.table2:render", setup=setups("table2")),
    output:
        for_protocols(table_files, "table2", "table2"),
    log:
        f"{LOGS}/table2.log",
    priority: PAPER_FIRST
    run:
        call_for_each_protocol(input, output, log)


rule figure4:
    """Figure 4: the mean feedback at each step, under continuous change."""
    input:
        data=expand(rules.aggregate_figure.output, protocol=PROTOCOLS, figure="figure4"),
        code=code("paper.figure4:render", setup=setups("figure4"), style=STYLES, batch=batches),
    output:
        for_protocols(printed_files, "figure4", "figure4"),
        for_protocols(figure_files, "figure4_batch", "figure4_batch"),
    log:
        f"{LOGS}/figure4.log",
    priority: PAPER_FIRST
    threads: len(PROTOCOLS) or 1
    run:
        call_for_each_protocol(input, output, log, threads)


rule figure5:
    """Figure 5: regret and compensation over time, under continuous change."""
    input:
        data=expand(rules.aggregate_figure.output, protocol=PROTOCOLS, figure="figure5"),
        code=code("paper.figure5:render", setup=setups("figure5"), style=STYLES),
    output:
        for_protocols(printed_files, "figure5", "figure5"),
        beside_thesis("figure5"),
    log:
        f"{LOGS}/figure5.log",
    priority: PAPER_FIRST
    threads: len(PROTOCOLS) or 1
    run:
        call_for_each_protocol(input, output, log, threads)


rule table3:
    """Table 3: total regret and compensation for each variation budget."""
    input:
        data=expand(rules.aggregate_table.output, protocol=PROTOCOLS, table="table3"),
        code=code("paper.table3:render", setup=setups("table3")),
    output:
        for_protocols(table_files, "table3", "table3"),
    log:
        f"{LOGS}/table3.log",
    priority: PAPER_FIRST
    run:
        call_for_each_protocol(input, output, log)


rule figure6:
    """Figure 6: the horizon, cut at the breakpoints into intervals."""
    input:
        code=code("paper.figure6:render", style=STYLE),
    output:
        printed_files("figure6", "figure6", "Paper"),
    log:
        f"{LOGS}/figure6.log",
    priority: PAPER_FIRST
    run:
        call(input, output, log)
