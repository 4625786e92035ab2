PYTHON ?= python3
BIN := .venv/bin
BIOME := npx --yes @biomejs/biome@2.6.11

.PHONY: lab present test lint format benchmark browser

lab: .venv/installed
	$(BIN)/tournaments lab $(ARGS)

present: .venv/installed
	$(BIN)/tournaments present $(ARGS)

test: .venv/installed browser
	$(BIN)/pytest $(ARGS)

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIOME) check

format: .venv/installed
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .
	$(BIOME) check --write

benchmark: .venv/installed browser
	$(BIN)/python -m pip install --quiet --editable ".[benchmark]"
	cd tests && ../$(BIN)/python -m benchmarks $(ARGS)

browser: .venv/installed
	$(BIN)/python tests/browser/chromium.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[test]"
	touch $@
