PYTHON ?= python3
CORES ?= 8
VENV := .venv/bin/python -m
FIGURES := $(shell sed -n 's/^figures_dir: *//p' config/config.yaml)

.PHONY: setup examples paper reproduce smoke test quick lint lock benchmark rulegraph

setup: .venv/installed

.venv/installed: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(VENV) pip install --quiet -r requirements.txt
	$(VENV) pip install --quiet --no-deps --no-build-isolation -e .
	touch $@

# Snakemake runs no hook when there is nothing to do, so these two print the verdict themselves.
paper: setup
	$(VENV) snakemake paper --cores $(CORES) --no-hooks
	@echo; cat "$(FIGURES)/verdict.txt"
	@echo; echo "The tables and figures are in $(FIGURES)/"

reproduce: setup
	$(VENV) snakemake --cores $(CORES) --no-hooks
	@echo; cat "$(FIGURES)/verdict.txt"
	@echo; echo "Open $(FIGURES)/report.html"

# Every rule at a small size, for someone who changes the studies. `make paper` is quicker.
smoke: setup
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
lock:
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-annotate --custom-compile-command "make lock" -o requirements.txt

benchmark: setup
	$(PYTHON) -m venv .venv/peers
	.venv/peers/bin/python -m pip install --quiet -r benchmarks/requirements.txt
	.venv/bin/python benchmarks/kernel.py .venv/peers/bin/python
	.venv/bin/python benchmarks/api.py
	.venv/bin/python benchmarks/logs.py
	.venv/bin/python benchmarks/compare.py
	.venv/bin/python benchmarks/workflow.py

# Needs Graphviz. A test fails if the picture is not the real DAG.
rulegraph: setup
	$(VENV) snakemake --rulegraph | tred | dot -Grankdir=LR -Gnodesep=0.12 -Tsvg -o docs/rulegraph.svg
