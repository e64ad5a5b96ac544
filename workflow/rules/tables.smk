rule table1:
    input:
        unpack(call("tables.paper:table1")),
    output:
        table_files("table1", "table1", "Paper"),
    log:
        f"{LOGS}/table1.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP


rule table2:
    input:
        f"{RESULTS}/tidy/{{protocol}}/table2.csv",
        unpack(call("tables.paper:table2")),
    output:
        table_files("{protocol}/table2", "table2", "{protocol}"),
    log:
        f"{LOGS}/table2-{{protocol}}.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP


rule table3:
    input:
        f"{RESULTS}/tidy/{{protocol}}/table3.csv",
        unpack(call("tables.paper:table3")),
    output:
        table_files("{protocol}/table3", "table3", "{protocol}"),
    log:
        f"{LOGS}/table3-{{protocol}}.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP
