use rule step as table1 with:
    input:
        call("paper.tables:table1"),
    output:
        table_files("table1", "table1", "Paper"),
    log:
        f"{LOGS}/table1.log",


use rule step as table2 with:
    input:
        call_for_protocols("paper.tables:table2", "table2"),
    output:
        for_protocols(table_files, "table2", "table2"),
    log:
        f"{LOGS}/table2.log",


use rule step as table3 with:
    input:
        call_for_protocols("paper.tables:table3", "table3"),
    output:
        for_protocols(table_files, "table3", "table3"),
    log:
        f"{LOGS}/table3.log",
