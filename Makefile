ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif

INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
# An editable install is not compiled, and Python may be told not to cache; starts would be slow.
COMPILE := $(BIN)/python -m compileall -q language server
VSCODE := editors/vscode
WEB := editors/web
DURATION ?= 600
PORT ?= 8000

.PHONY: demo test test-windows fuzz lint docs bench vsix lint-vscode test-vscode
.PHONY: playground build-playground lint-playground test-playground

# The example has errors, so status 1 is the right answer.
demo: .venv/installed
	$(BIN)/korak check examples/mistakes || test $$? -eq 1
	$(BIN)/korak run examples/petlje.boss

test: .venv/installed-dev
	$(COMPILE)
	$(BIN)/python -m pytest -n auto --dist worksteal

# On CPython for Windows, under Wine.
test-windows: .venv/created
	$(BIN)/python -m tests.windows

# For DURATION seconds a language; ONLY=bosscript picks one.
fuzz: .venv/installed-atheris
	$(BIN)/python -m tests.fuzz $(DURATION) $(ONLY)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/installed
	$(BIN)/python scripts/library_reference.py
	$(BIN)/python scripts/diagnostics_reference.py

bench: .venv/installed .venv/installed-ty
	$(COMPILE)
	$(BIN)/python -m benchmarks.keystroke
	$(BIN)/python -m benchmarks.running
	$(BIN)/python -m benchmarks.javascript
	$(BIN)/python -m benchmarks.debugging
	$(BIN)/python -m benchmarks.mistakes

vsix: .venv/created $(VSCODE)/node_modules/.installed
	$(BIN)/python $(VSCODE)/bundle_server.py
	@mkdir -p dist
	cd $(VSCODE) && npm run --silent build && npm run --silent package

lint-vscode: $(VSCODE)/node_modules/.installed
	cd $(VSCODE) && npm run --silent lint

test-vscode: vsix
	cd $(VSCODE) && workbench=$$(bash test/install-workbench.sh) && \
		KORAK_WORKBENCH="$$workbench" KORAK_PYTHON="$(CURDIR)/$(BIN)/python" npm test --silent

playground: build-playground
	cd $(WEB) && npm run --silent serve $(PORT)

build-playground: .venv/created $(WEB)/node_modules/.installed
	$(BIN)/python $(VSCODE)/bundle_server.py
	cd $(WEB) && npm run --silent build

lint-playground: $(WEB)/node_modules/.installed
	cd $(WEB) && npm run --silent lint

test-playground: build-playground
	cd $(WEB) && npm test --silent

%/node_modules/.installed: %/package-lock.json
	cd $* && npm ci --loglevel=error
	@touch $@

.venv/created:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Korak needs Python 3.11 or later; name one, as in: make demo PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	@touch $@

.venv/installed: pyproject.toml .venv/created
	$(INSTALL) --editable .
	$(COMPILE)
	@touch $@

.venv/installed-ty: .venv/created
	$(INSTALL) 'ty==1.5.*'
	@touch $@

.venv/installed-dev: pyproject.toml .venv/created
	$(INSTALL) --editable '.[dev]'
	@touch .venv/installed $@

# Not in the dev extra, as it has no wheels for Windows.
.venv/installed-atheris: .venv/installed
	$(INSTALL) atheris
	@touch $@
