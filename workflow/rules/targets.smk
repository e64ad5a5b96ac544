# The runs are listed too. Otherwise Snakemake would not miss one while its figure exists.


rule paper:
    """The paper's tables and figures, and the verdict."""
    input:
        PAPER_FILES,
        runs_under(*PROTOCOLS),
    localrule: True
    message:
        "paper: done"


rule audit:
    """The studies of the paper's claims."""
    input:
        study_files("audit"),
        runs_under("audit"),
    localrule: True
    message:
        "audit: done"


rule beyond:
    """The benchmark of the paper's schemes, the field's and ours."""
    input:
        study_files("beyond"),
        lambda wildcards: plan.run_files("beyond/beyond"),
    localrule: True
    message:
        "beyond: done"


rule experiments:
    """The experiment files that the config lists."""
    input:
        expand(rules.experiment.output, name=plan.experiments),
        runs_under("experiments"),
    localrule: True
    message:
        "experiments: done"


rule notebooks:
    """Executed copies of the notebooks."""
    input:
        expand(rules.notebook.output, name=NOTEBOOKS),
    localrule: True
