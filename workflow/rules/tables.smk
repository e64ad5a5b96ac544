rule table1:
    """Write Table 1: the five schemes, and the bounds that the paper claims for them."""
    input:
        code=fingerprint("paper.tables:table1"),
    output:
        table_files("table1", "table1", "Paper"),
    log:
        f"{LOGS}/table1.log",
    run:
        jobs.call("paper.tables:table1", input, output, log)


rule table2:
    """Write Table 2: total regret and compensation for each number of breakpoints."""
    input:
        data=expand(rules.aggregate_table.output, protocol=PROTOCOLS, table="table2"),
        code=fingerprint("paper.tables:table2"),
    output:
        for_protocols(table_files, "table2", "table2"),
    log:
        f"{LOGS}/table2.log",
    run:
        jobs.call_for_each_protocol("paper.tables:table2", input, output, log)


rule table3:
    """Write Table 3: total regret and compensation for each variation budget."""
    input:
        data=expand(rules.aggregate_table.output, protocol=PROTOCOLS, table="table3"),
        code=fingerprint("paper.tables:table3"),
    output:
        for_protocols(table_files, "table3", "table3"),
    log:
        f"{LOGS}/table3.log",
    run:
        jobs.call_for_each_protocol("paper.tables:table3", input, output, log)
