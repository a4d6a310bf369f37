PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint docs bench bench-browser bench-gestures bench-load bench-scale bench-site bench-alarms bench-advice bench-model bench-stopping

run: .venv/runtime
	$(BIN)/streamlit run app.py $(ARGS)

test: .venv/tools
	$(BIN)/pytest -n 2 $(ARGS)

lint: .venv/tools node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	node_modules/.bin/eslint

docs: .venv/tools
	$(BIN)/python -m scripts.make_reference

bench: .venv/peers
	$(BIN)/python -m benchmarks.library

bench-alarms: .venv/runtime
	$(BIN)/python -m benchmarks.false_alarms $(ARGS)

bench-advice: .venv/runtime
	$(BIN)/python -m benchmarks.advice $(ARGS)

bench-browser bench-gestures bench-load bench-scale bench-site bench-model bench-stopping: bench-%: .venv/peers
	$(BIN)/python -m benchmarks.$* $(ARGS)

.venv/runtime: requirements.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("QMC Explorer needs Python 3.11 or later. Name one with: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

.venv/tools: .venv/runtime requirements-dev.txt
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	touch $@

node_modules: package.json
	npm install --silent --no-package-lock --no-audit --no-fund
	touch $@

.venv/peers: .venv/tools requirements-bench.txt
	$(BIN)/python -m pip install --quiet -r requirements-bench.txt
	touch $@
