PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.installed
CLUSTER := $(VENV)-cluster

.PHONY: install demo test cluster lint docs messages benchmark pin

install: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[dev]"
	$(BIN)/python -m compileall -q assets checks pipelines warehouse
	touch $@

demo: install
	$(BIN)/twcap demo

test: install
	$(BIN)/python -m pytest --quiet --numprocesses auto --dist loadgroup --no-loadscope-reorder

# An environment of its own, since it needs an older Dagster. Of two pins of one package, the first is kept.
$(CLUSTER)/.installed: pyproject.toml constraints.txt docs/cluster/constraints.txt
	$(PYTHON) -m venv $(CLUSTER)
	awk -F== '!seen[$$1]++' docs/cluster/constraints.txt constraints.txt > $(CLUSTER)/constraints.txt
	$(CLUSTER)/bin/python -m pip install --quiet --constraint $(CLUSTER)/constraints.txt \
		--editable ".[cluster]" hypothesis pytest pytest-xdist
	touch $@

cluster: $(CLUSTER)/.installed
	$(CLUSTER)/bin/python -m pytest --verbose --exitfirst tests/cluster/check_cluster.py

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

docs: install
	$(BIN)/python -m pipelines.templates.reference docs/inputs

messages: install
	$(BIN)/python -m pipelines.messages

benchmark: install
	$(BIN)/python -m pipelines.benchmark

pin: install
	$(BIN)/python -m tests.releases.pin
