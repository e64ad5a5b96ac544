# Regenerates paper_figures/ from the seed in config/config.yaml: snakemake --cores 8

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/start.smk"
include: "workflow/rules/common.smk"
include: "workflow/rules/simulation.smk"
include: "workflow/rules/aggregation.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/tables.smk"
include: "workflow/rules/studies.smk"
include: "workflow/rules/experiments.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/notebooks.smk"
include: "workflow/rules/targets.smk"


report: "workflow/captions/workflow.rst"


rule all:
    """Every table and figure that the config selects, and the report."""
    default_target: True
    input:
        rules.paper.input,
        rules.audit.input,
        rules.beyond.input if "beyond" in plan.studies else [],
        rules.experiments.input,
        rules.report.output if REPORTED else [],
    message:
        "all: done"


onsuccess:
    closing_words()


logger.addFilter(close_if_idle)
