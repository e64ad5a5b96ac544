use rule step as figure1 with:
    input:
        call("paper.figures.figure1:draw"),
    output:
        figure_files("figure1", "figure1", "Paper"),
    log:
        f"{LOGS}/figure1.log",


use rule step as figure2 with:
    input:
        call_for_protocols("paper.figures.breakpoints:figure2", "figure2", family=family("abrupt")),
    output:
        for_protocols(figure_files, "figure2", "breakpoints"),
    log:
        f"{LOGS}/figure2.log",


use rule step as figure3 with:
    input:
        call_for_protocols("paper.figures.breakpoints:figure3", "figure3", family=family("abrupt")),
    output:
        for_protocols(figure_files, "figure3", "breakpoints"),
    log:
        f"{LOGS}/figure3.log",


use rule step as figure4 with:
    input:
        call_for_protocols("paper.figures.figure4:draw", "figure4", family=family("continuous")),
    output:
        for_protocols(figure_files, "figure4", "figure4"),
    log:
        f"{LOGS}/figure4.log",


use rule step as figure5 with:
    input:
        call_for_protocols("paper.figures.figure5:draw", "figure5", family=family("continuous")),
    output:
        for_protocols(figure_files, "figure5", "figure5"),
    log:
        f"{LOGS}/figure5.log",


use rule step as figure6 with:
    input:
        call("paper.figures.figure6:draw"),
    output:
        figure_files("figure6", "figure6", "Paper"),
    log:
        f"{LOGS}/figure6.log",


use rule step as comparison_figure with:
    input:
        call("paper.figures.comparison:draw", f"{OUT}/comparison.csv"),
    output:
        figure_files("comparison", "comparison", "Verdict"),
    log:
        f"{LOGS}/comparison_figure.log",
