# Each figure of the audit: the study that it belongs to, and the CSVs that it draws.
AUDIT_FIGURES = {
    "growth": ("growth", ["growth"]),
    "growth_curves": ("growth", ["growth_curves"]),
    "tuning": ("tuning", ["tuning_grid", "tuning"]),
    "ablation": ("ablation", ["ablation", "ablation_cells"]),
    "drift": ("drift", ["drift"]),
    "claims": ("claims", ["claims"]),
}


rule growth:
    input:
        unpack(
            call(
                "audit.growth:analyse",
                runs="audit/growth",
                seed=settings.seed,
                resamples=lambda _: settings.audit.growth.resamples,
            )
        ),
    output:
        f"{OUT}/audit/growth.csv",
        f"{OUT}/audit/growth_curves.csv",
    log:
        f"{LOGS}/growth.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    message:
        "aggregate {output}"
    shell:
        STEP


rule tuning:
    input:
        unpack(call("audit.tuning:analyse", runs="audit/tuning")),
    output:
        f"{OUT}/audit/tuning.csv",
        f"{OUT}/audit/tuning_grid.csv",
    log:
        f"{LOGS}/tuning.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    message:
        "aggregate {output}"
    shell:
        STEP


rule ablation:
    input:
        unpack(call("audit.ablation:analyse", runs="audit/ablation")),
    output:
        f"{OUT}/audit/ablation.csv",
        f"{OUT}/audit/ablation_cells.csv",
    log:
        f"{LOGS}/ablation.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    message:
        "aggregate {output}"
    shell:
        STEP


rule drift:
    input:
        unpack(call("audit.drift:analyse", runs="audit/drift")),
    output:
        f"{OUT}/audit/drift.csv",
    log:
        f"{LOGS}/drift.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    message:
        "aggregate {output}"
    shell:
        STEP


rule claims:
    input:
        TIDY_TABLES,
        expand(
            rules.aggregate_figure.output,
            protocol=PROTOCOLS,
            figure=plan.selected("figure2", "figure3"),
        ),
        [f"{OUT}/audit/{study}.csv" for study in ("growth", "tuning", "drift") if plan.has(study)],
        unpack(
            call(
                "audit.claims:analyse",
                protocols=PROTOCOLS,
                thresholds=lambda _: settings.audit.claims.describe(),
            )
        ),
    output:
        f"{OUT}/audit/claims.csv",
    log:
        f"{LOGS}/claims.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP


rule audit_figure:
    input:
        lambda wildcards: [f"{OUT}/audit/{name}.csv" for name in AUDIT_FIGURES[wildcards.name][1]],
        unpack(call("figures.{name}:draw")),
    output:
        figure_files("audit/{name}", "audit", "Audit"),
    log:
        f"{LOGS}/audit_figure-{{name}}.log",
    wildcard_constraints:
        name="|".join(AUDIT_FIGURES),
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP
