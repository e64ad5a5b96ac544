# Regenerates paper_figures/ from the seed in config/config.yaml: snakemake --cores 8

from pathlib import Path

from snakemake.utils import min_version

min_version("9.27")

SNAKEFILE = Path(workflow.snakefile).absolute()


include: "workflow/rules/start.smk"
include: "workflow/rules/common.smk"
include: "workflow/rules/simulation.smk"
include: "workflow/rules/aggregation.smk"
include: "workflow/rules/paper.smk"
include: "workflow/rules/verdict.smk"
include: "workflow/rules/extras.smk"


report: "workflow/captions/workflow.rst"


# The paper's targets do not load our studies, so no slip in those can stop them.
if host.needs_more_rules():

    include: "workflow/rules/studies_common.smk"
    include: "workflow/rules/studies.smk"
    include: "workflow/rules/report.smk"
    include: "workflow/rules/notebooks.smk"

    rule all:
        """Every table and figure that the config selects, and the report."""
        default_target: not host.imported
        input:
            rules.paper.input,
            lambda wildcards: study_files("audit") + study_files("beyond"),
            lambda wildcards: rules.conclusions.output if concluding(wildcards) else [],
            rules.experiments.input,
            lambda wildcards: rules.report.output if reported(wildcards) else [],
        localrule: True
        message:
            "all: done"
