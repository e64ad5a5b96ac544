# The runs are listed too. Otherwise Snakemake would not miss one while its figure exists.


rule paper:
    """The paper's tables and figures, and the verdict."""
    input:
        PAPER_FILES,
        build.all_runs(*(f"{protocol}/" for protocol in PROTOCOLS)),
    localrule: True
    message:
        "paper: done"


rule audit:
    """The studies of the paper's claims."""
    input:
        study_files("audit"),
        build.all_runs("audit/"),
    localrule: True
    message:
        "audit: done"


rule beyond:
    """The benchmark of the paper's schemes, the field's and ours."""
    input:
        study_files("beyond") or build.analysis("beyond"),
        build.all_runs("beyond/"),
    localrule: True
    message:
        "beyond: done"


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
