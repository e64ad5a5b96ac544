def abrupt_figure(name):
    def heading(wildcards):
        c = getattr(settings.protocols[wildcards.protocol].abrupt, name)
        values = rf"$\beta_T$ = {c.breakpoints}, $\gamma_C$ = {c.gamma_c:g}, $\tau_C$ = {c.tau_c:g}"
        return f"{title(wildcards.protocol)}: {values}"

    return call(
        "figures.breakpoints:draw",
        job=name,
        heading=heading,
        regret=lambda wildcards: settings.protocols[wildcards.protocol].abrupt.regret,
    )


def continuous_heading(wildcards):
    budget = float(settings.protocols[wildcards.protocol].continuous.environment["budget"])
    return f"{title(wildcards.protocol)}: $V_T$ = {budget:g}"


rule figure1:
    input:
        unpack(call("figures.figure1:draw")),
    output:
        figure_files("figure1", "figure1", "Paper"),
    log:
        f"{LOGS}/figure1.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP


rule figure2:
    input:
        f"{OUT}/{{protocol}}/figure2.csv",
        unpack(abrupt_figure("figure2")),
    output:
        figure_files("{protocol}/figure2", "breakpoints", "{protocol}"),
    log:
        f"{LOGS}/figure2-{{protocol}}.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP


rule figure3:
    input:
        f"{OUT}/{{protocol}}/figure3.csv",
        unpack(abrupt_figure("figure3")),
    output:
        figure_files("{protocol}/figure3", "breakpoints", "{protocol}"),
    log:
        f"{LOGS}/figure3-{{protocol}}.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP


rule figure4:
    input:
        f"{OUT}/{{protocol}}/figure4.csv",
        unpack(call("figures.figure4:draw", heading=continuous_heading)),
    output:
        figure_files("{protocol}/figure4", "figure4", "{protocol}"),
    log:
        f"{LOGS}/figure4-{{protocol}}.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP


rule figure5:
    input:
        f"{OUT}/{{protocol}}/figure5.csv",
        unpack(
            call(
                "figures.figure5:draw",
                heading=continuous_heading,
                regret=lambda wildcards: settings.protocols[wildcards.protocol].continuous.regret,
            )
        ),
    output:
        figure_files("{protocol}/figure5", "figure5", "{protocol}"),
    log:
        f"{LOGS}/figure5-{{protocol}}.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP


rule figure6:
    input:
        unpack(call("figures.figure6:draw")),
    output:
        figure_files("figure6", "figure6", "Paper"),
    log:
        f"{LOGS}/figure6.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP


rule comparison_figure:
    input:
        rules.compare.output,
        unpack(call("figures.comparison:draw")),
    output:
        figure_files("comparison", "comparison", "Verdict"),
    log:
        f"{LOGS}/comparison_figure.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=2,
    shell:
        STEP
