NOTEBOOKS = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))


# Executes a copy, so that the notebooks in git stay free of outputs.
use rule step as notebook with:
    input:
        lambda wildcards: call(
            "dag.notebook:execute",
            str(ROOT / "notebooks" / f"{wildcards.name}.ipynb"),
            *(REPLICATED if "results" in wildcards.name else []),
            figures_dir=OUT,
        )(wildcards),
    output:
        f"{RESULTS}/notebooks/{{name}}.ipynb",
    log:
        f"{LOGS}/notebook-{{name}}.log",
    resources:
        mem_mb=500,
        runtime=10,
