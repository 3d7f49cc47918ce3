PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
CATALOGUES := lod_authority/web/translations

.PHONY: demo test lint translations bench bench-matching bench-linking bench-headings bench-readers

demo: .venv/installed
	$(BIN)/lod-authority demo --port $(PORT)

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Brings the catalogues up to date with the messages in the source.
translations: .venv/installed
	$(BIN)/pybabel -q extract -F $(CATALOGUES)/babel.cfg --no-location --sort-output -o .venv/messages.pot lod_authority/web
	for tag in sl hr cs; do \
	  $(BIN)/pybabel -q update -i .venv/messages.pot -o $(CATALOGUES)/$$tag.po -l $$tag \
	    --ignore-obsolete --no-fuzzy-matching --ignore-pot-creation-date; \
	  grep -Ev '^"(Report-Msgid|PO-Revision|Last-Translator|Language-Team)' $(CATALOGUES)/$$tag.po > .venv/kept.po; \
	  mv .venv/kept.po $(CATALOGUES)/$$tag.po; \
	done

# Options go in BENCH, as in: make bench BENCH="--sizes 2000 5000"
bench: .venv/installed-dev
	$(BIN)/python benchmarks/run.py $(BENCH)

bench-matching: .venv/installed
	$(BIN)/python benchmarks/matching.py

bench-linking: .venv/installed
	$(BIN)/python benchmarks/wikidata.py $(BENCH)

bench-readers: .venv/installed-dev
	$(BIN)/python benchmarks/readers.py $(BENCH)

bench-headings: .venv/installed
	$(BIN)/python benchmarks/heading_accuracy.py $(BENCH)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@ .venv/installed
