# Unless you name another, the Python of an existing .venv stays.
PYTHON ?= $(shell test -x .venv/bin/python && echo .venv/bin/python || echo python3)
CORES ?= 8
INSTALL := $(PYTHON) workflow/scripts/install.py
# With -P, no file of yours in this folder can stand in for a library.
VENV := .venv/bin/python -P -m
# Or every process would compile the libraries' source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: setup setup-paper examples paper reproduce smoke test quick lint lock benchmark rulegraph

setup:
	@$(INSTALL) everything

# Only what the workflow needs: no notebooks, and no tools for developers.
setup-paper:
	@$(INSTALL) paper

paper: setup-paper
	$(VENV) snakemake paper --cores $(CORES)

reproduce: setup-paper
	$(VENV) snakemake --cores $(CORES)

# Every rule at a small size, for someone who changes the studies. `make paper` is quicker.
smoke: setup-paper
	$(VENV) snakemake --cores $(CORES) --configfile config/smoke.yaml

test: setup
	$(VENV) pytest -n 2 --dist loadfile --no-loadscope-reorder

quick: setup
	$(VENV) pytest -n 2 --dist loadfile -m "not slow"

lint: setup
	$(VENV) ruff check .
	$(VENV) ruff format --check .
	$(VENV) mypy
	.venv/bin/lint-imports --no-cache
	PATH="$(CURDIR)/.venv/bin:$$PATH" snakefmt --check Snakefile workflow

# Brings up to date the outputs that the notebooks, the README and the manual show.
examples: setup
	$(VENV) snakemake --cores $(CORES) notebooks
	cp results/notebooks/*.ipynb notebooks/
	.venv/bin/python tests/shown.py

# Needs uv. Keeps the present pins wherever pyproject.toml still allows them.
LOCK := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-annotate \
	--custom-compile-command "make lock"
lock:
	$(LOCK) --all-extras -o requirements.txt
	$(LOCK) --group build --constraints requirements.txt -o requirements-paper.txt

benchmark: setup
	$(PYTHON) -m venv .venv/peers
	.venv/peers/bin/python -m pip install --quiet -r benchmarks/requirements.txt
	.venv/bin/python benchmarks/kernel.py .venv/peers/bin/python
	.venv/bin/python benchmarks/api.py
	.venv/bin/python benchmarks/logs.py
	.venv/bin/python benchmarks/compare.py
	.venv/bin/python benchmarks/workflow.py
	.venv/bin/python benchmarks/install.py
	.venv/bin/python benchmarks/changes.py

# Needs Graphviz. A test fails if the picture is not the real DAG.
rulegraph: setup
	$(VENV) snakemake --rulegraph --config results_dir=results/none | tred | dot -Grankdir=LR -Gnodesep=0.12 -Tsvg -o docs/rulegraph.svg
