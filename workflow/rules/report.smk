PAPER_FILES = [
    *(file for item, _ in settings.paper for file in files_of(item)),
    *(file for figure in FIGURES for file in plan.files(figure)),
]
if TIDY_TABLES:
    PAPER_FILES += [*rules.compare.output, *rules.comparison_figure.output, *rules.verdict.output]
REPLICATED = [*map(str, PAPER_FILES), *TIDY_TABLES, *study_files("audit")]
REPORTED = [*REPLICATED, *study_files("beyond")]


use rule step as report with:
    input:
        call("report.page:build", *REPORTED, folders=[OUT, RESULTS], made=lambda: provenance(plan)),
    output:
        kept(f"{OUT}/report.html"),
    log:
        f"{LOGS}/report.log",
