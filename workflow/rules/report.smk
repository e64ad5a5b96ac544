PAPER_FILES = [
    *(file for item, _ in settings.paper for file in files_of(item)),
    *(file for figure in FIGURES for file in plan.tables(figure)),
]
if TIDY_TABLES:
    PAPER_FILES += [*rules.compare.output, *rules.verdict.output]
    PAPER_FILES += [*rules.comparison_figure.output, *rules.errors_figure.output]
REPLICATED = [*map(str, PAPER_FILES), *TIDY_TABLES, *study_files("audit")]
REPORTED = [*REPLICATED, *study_files("beyond")]

# The findings go into the folder's README.md too, unless the user has one of their own there.
README = Path(OUT, "README.md")
OURS = not README.exists() or README.read_bytes().startswith(b"<!-- The workflow writes this file")


rule report:
    """Write the report: the verdict and the findings, with every table and figure."""
    input:
        data=REPORTED,
        code=fingerprint("report.page:build"),
    output:
        kept(f"{OUT}/report.html", *[f"{OUT}/README.md"] * OURS),
    log:
        f"{LOGS}/report.log",
    params:
        folders=lambda wildcards: [OUT, f"{RESULTS}/tidy"],
        made=lambda wildcards: provenance(plan),
    message:
        "report"
    run:
        jobs.call("report.page:build", input, output, log, **params)
