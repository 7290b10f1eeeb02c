PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
JOBS ?= 2
# Named after the content of pyproject.toml, so that a change to it installs again.
READY := $(VENV)/.ready-$(firstword $(shell cksum pyproject.toml))
SPHINX := $(BIN)/sphinx-build -q -W --keep-going -c .

export PYTHONPATH := $(CURDIR):$(CURDIR)/docs/_ext

.PHONY: site page tangle test lint bench clean

site: $(READY)
	$(BIN)/python -m book.tangle --check
	$(BIN)/python -m ha61.selftest
	$(SPHINX) -j $(JOBS) -b html -d _build/doctrees docs _build/html
	@echo "Open file://$(CURDIR)/_build/html/index.html"

# One page while writing it: make page P=basis/concrete
page: $(READY)
	@test -f "docs/$(P).md" || { echo "usage: make page P=basis/concrete"; exit 2; }
	$(BIN)/python -m book.tangle docs/$(P).md
	HA61_PAGE=$(P) $(SPHINX) -E -b html docs _build/page
	@echo "Open file://$(CURDIR)/_build/page/$(P).html"

tangle: $(READY)
	$(BIN)/python -m book.tangle

lint: $(READY)
	$(BIN)/python -m book.tangle --check
	$(BIN)/python -m book.cells
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test: lint
	$(BIN)/pytest -q -n $(JOBS)

# One of them: make bench B=sections
bench: $(READY)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev,bench]"
	$(BIN)/python -m tests.benchmarks $(B)

clean:
	rm -rf _build dist

$(READY):
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ha61 needs Python 3.11 or later: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@touch $@
