PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: run test lint format bench bench-pages bench-load accuracy

run: $(VENV)/.run  ## start the dashboard; pass options as ARGS="--port 8600"
	$(BIN)/propellant-lab $(ARGS)

test: lint  ## every check that CI runs
	$(BIN)/pytest $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: $(VENV)/.dev
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .

bench: $(VENV)/.dev  ## speed beside each peer
	$(BIN)/python -m benchmarks.speed

bench-pages: $(VENV)/.dev  ## start-up and slider times in Chromium
	$(BIN)/python -m benchmarks.browser

bench-load: $(VENV)/.dev  ## thirty visitors for five minutes; ARGS=--heavy adds a greedy one
	$(BIN)/python -m benchmarks.load $(ARGS)

accuracy: $(VENV)/.dev  ## errors against peers and measurements
	$(BIN)/python -m benchmarks.accuracy

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or newer is needed: make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --editable .
	touch $@

$(VENV)/.dev: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ $(VENV)/.run
