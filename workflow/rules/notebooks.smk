from incentive_bandits.fingerprint import of_package

NOTEBOOKS = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))


rule notebook:
    """Executes a copy, so that the notebooks in git stay free of outputs."""
    input:
        lambda wildcards: ROOT / "notebooks" / f"{wildcards.name}.ipynb",
        lambda wildcards: PAPER_FILES + AUDIT_FILES if "results" in wildcards.name else [],
        unpack(call("dag.notebook:execute", figures_dir=OUT, library=lambda _: of_package())),
    output:
        f"{RESULTS}/notebooks/{{name}}.ipynb",
    log:
        f"{LOGS}/notebook-{{name}}.log",
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        STEP
