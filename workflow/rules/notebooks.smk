NOTEBOOKS = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))


rule notebook:
    """Execute a copy of one notebook."""
    input:
        data=[str(ROOT / "notebooks" / "{name}.ipynb")],
        results=lambda wildcards: REPLICATED if "results" in wildcards.name else [],
        code=fingerprint("dag.notebook:execute"),
    output:
        f"{RESULTS}/notebooks/{{name}}.ipynb",
    log:
        f"{LOGS}/notebook-{{name}}.log",
    resources:
        runtime=10,
    params:
        figures_dir=lambda wildcards: OUT,
    run:
        jobs.call("dag.notebook:execute", input, output, log, **params)
