from incentive_bandits.dag.provenance import provenance

# The findings go into the folder's README.md too, unless the user has one of their own there.
README = Path(OUT, "README.md")
OURS = not README.exists() or README.read_bytes().startswith(b"<!-- The workflow writes this file")


rule report:
    """Write the report: the verdict, the paper's items, and then our findings."""
    input:
        data=reported,
        code=code(
            "report.page:build",
            folders=[OUT, plan.tidy],
            made=lambda _: provenance(plan, studies(), ROOT),
        ),
    output:
        f"{OUT}/report.html",
        f"{OUT}/report_settings.yaml",
        [f"{OUT}/README.md"] * OURS,
    log:
        f"{LOGS}/report.log",
    message:
        "report"
    run:
        call(input, output, log)
