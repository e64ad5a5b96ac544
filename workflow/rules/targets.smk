# The runs are listed too. Otherwise Snakemake would not miss one while its figure exists.


def with_pdfs(files):
    return [
        *files,
        *(f"{file.removesuffix('.png')}.pdf" for file in files if file.endswith(".png")),
    ]


rule paper:
    """The paper's tables and figures, and the verdict."""
    input:
        with_pdfs(PAPER_FILES),
        expand(rules.table1.output if plan.selected("table1") else []),
        [
            expand(getattr(rules, table).output, protocol=PROTOCOLS)
            for table in plan.selected(*TABLES)
        ],
        build.all_runs(*(f"{protocol}/" for protocol in PROTOCOLS)),
    localrule: True
    message:
        "paper: done"


rule audit:
    """The five studies."""
    input:
        with_pdfs(AUDIT_FILES),
        build.all_runs("audit/"),
    localrule: True
    message:
        "audit: done"


rule experiments:
    """The experiment files that the config lists."""
    input:
        expand(rules.experiment.output, name=plan.experiments),
        build.all_runs("experiments/"),
    localrule: True
    message:
        "experiments: done"


rule notebooks:
    input:
        expand(rules.notebook.output, name=NOTEBOOKS),
    localrule: True
