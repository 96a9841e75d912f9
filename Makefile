PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: run test lint docs figures reports benchmark

run: $(VENV)/installed
	$(BIN)/povmcert certify -N 8 --cost hamming -o out/hamming-N8.json
	$(BIN)/povmcert check out/hamming-N8.json
	$(BIN)/povmcert table

test: $(VENV)/test-tools
	$(BIN)/python -m pytest -n 2

lint: $(VENV)/test-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/test-tools
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --conf-dir docs . build/site
	cp build/site/README.html build/site/index.html

figures: $(VENV)/test-tools
	$(BIN)/python docs/make_figures.py

SCANNED = --cost hamming --cost trace --cost infidelity

reports: $(VENV)/installed
	$(BIN)/povmcert scan -N 10,20,50,100,200,300,400,600,800,1000 -d 2,3 \
		--cost hamming --cost "h^2" --cost rand --out reports/scan-distance
	$(BIN)/povmcert reproduce reports --certificates certificates
	$(BIN)/povmcert scan -N 2..48 -d 2,3 $(SCANNED) --out reports/scan
	$(BIN)/povmcert scan -N 64,100 -d 2 $(SCANNED) --out reports/scan-large

EARLIER_RELEASE = 23a41a0
RIVALS_PYTHON ?= python3.12

# The earlier release and the outside solvers each get an environment of their own.
benchmark: $(VENV)/installed $(VENV)/release/installed $(VENV)/rivals/installed
	$(BIN)/python benchmarks/compare.py --release $(VENV)/release/bin/python \
		--rivals $(VENV)/rivals/bin/python $(ROWS)

$(VENV)/release/installed:
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/python -m pip install --quiet "git+file://$(CURDIR)@$(EARLIER_RELEASE)"
	touch $@

$(VENV)/rivals/installed:
	$(RIVALS_PYTHON) -m venv $(@D)
	$(@D)/bin/python -m pip install --quiet qics==1.1.3 toqito==1.3.1
	touch $@

$(VENV)/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "povmcert needs Python 3.11 or later; try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/test-tools: $(VENV)/installed
	$(BIN)/python -m pip install --quiet --editable '.[test,lint,docs,dask,mosek]'
	touch $@
