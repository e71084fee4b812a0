# Each target first sets up .venv, which takes only Python 3.11 or later. Choose one with `make PYTHON=python3.12`.
PYTHON ?= $(shell for name in python3 python3.14 python3.13 python3.12 python3.11; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
VENV := .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run test lint catalogues clean

run: $(VENV)/.has-product
	$(BIN)/nsp-tui demo

test: $(VENV)/.has-tools
	$(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal $(ARGS)

lint: $(VENV)/.has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Brings each nsp_tui/locales/*.po up to date with the source. `make catalogues NEW=de` also starts another.
TEMPLATE := $(VENV)/messages.pot
catalogues: $(VENV)/.has-product
	$(BIN)/pybabel -q extract -F pyproject.toml --no-default-keywords -k 'tr later trn:1,2 later_n:1,2 later_in:1c,2' \
		--no-location --project nsp-tui -o $(TEMPLATE) .
	$(if $(NEW),test -e nsp_tui/locales/$(NEW).po || $(BIN)/pybabel init -i $(TEMPLATE) -l $(NEW) -o nsp_tui/locales/$(NEW).po)
	for file in nsp_tui/locales/*.po; do $(BIN)/pybabel -q update -i $(TEMPLATE) -l $$(basename $$file .po) -o $$file \
		--no-wrap --no-fuzzy-matching --ignore-obsolete --ignore-pot-creation-date || exit 1; done

clean:
	rm -rf $(VENV) dist .*_cache

$(VENV)/.has-pip:
	@"$(PYTHON)" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
		echo "nsp-tui needs Python 3.11 or later. Install it, or name it: make PYTHON=/path/to/python3" >&2; exit 1; }
	@"$(PYTHON)" -c 'import ensurepip' 2>/dev/null || { \
		echo "$(PYTHON) cannot make a virtual environment: it has no ensurepip." >&2; \
		echo "On Debian or Ubuntu, run: sudo apt install python3-venv" >&2; exit 1; }
	"$(PYTHON)" -m venv --clear $(VENV)
	@touch $@

$(VENV)/.has-product: $(VENV)/.has-pip pyproject.toml
	$(INSTALL) --editable .
	@touch $@

$(VENV)/.has-tools: $(VENV)/.has-pip pyproject.toml
	$(INSTALL) --editable '.[dev]'
	@touch $@ $(VENV)/.has-product
