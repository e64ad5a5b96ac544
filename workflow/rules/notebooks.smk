NOTEBOOKS = sorted(path.stem for path in (ROOT / "notebooks").glob("[!.]*.ipynb"))


rule notebook:
    """Execute a copy of one notebook."""
    input:
        data=[str(ROOT / "notebooks" / "{name}.ipynb")],
        results=lambda wildcards: replicated(wildcards) if "results" in wildcards.name else [],
        code=code("dag.notebook:execute", figures_dir=OUT),
    output:
        f"{RESULTS}/notebooks/{{name}}.ipynb",
    log:
        f"{LOGS}/notebook-{{name}}.log",
    resources:
        runtime=10,
    run:
        call(input, output, log)


rule notebooks:
    """Executed copies of the notebooks."""
    input:
        expand(rules.notebook.output, name=NOTEBOOKS),
    localrule: True
