# Every target sets up what it needs in .venv. Required: Python 3.11 or later, make and a C compiler.

PYTHON ?= python3
VENV ?= .venv
MODEL ?= examples/workshop.mps
MODELS ?= netlib
REFERENCE ?= netlib/models.csv
BASELINE ?= netlib/baseline.jsonl
WORKERS ?= logical

BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
HEADERS := $(shell find lpcli -name '*.pxd')
CHECKED := $(CURDIR)/build/checked/lib
# PYTHONSAFEPATH keeps the current folder, and with it the release build, out of the path of every subprocess.
WITH_CHECKED := PYTHONSAFEPATH=1 PYTHONPATH="$(CHECKED)"
PYTEST := $(BIN)/pytest --numprocesses $(WORKERS) --dist worksteal
PAGES := README.md LICENSE docs examples $(addsuffix /README.md,netlib netlib/infeasible benchmarks/models tests/released)
# These test the Python above the kernels, so a second run with bounds checks would add nothing.
ABOVE_KERNELS := $(addprefix tests/,adapters batch benchmarks cli released netlib/test_fetch.py test_docs.py test_examples.py)
# Nor would it for these, which take long to repeat what shorter tests do with the kernels.
LONG := tests/api/solver/test_resuming.py::test_memory_does_not_grow \
	tests/methods/test_predictor_corrector.py::test_recovers_from_a_start_far_smaller

# Emulation is ten times slower, so ARM gets the kernels alone. Windows gets all that needs no other solver or library.
ON_ARM := $(addprefix tests/,system numeric linalg proof/test_confirmation.py presolve/test_reduction.py)
ON_WINDOWS := $(addprefix --ignore=tests/,adapters batch benchmarks netlib released test_docs.py test_examples.py \
	formats/test_other_readers.py formats/test_results.py)
# COBRApy needs an older pandas than PyPSA does, so it has a folder of its own.
WITH_COBRA := PYTHONPATH="$(CURDIR)/build/cobra"

.PHONY: run build build-checked tools test test-checked test-arm test-windows suite lint docs netlib infeasible large hard \
	integer regression baseline bench bench-flux clean

run: build
	$(BIN)/lpcli solve $(MODEL) $(ARGS)

build: $(VENV)/.built

tools: build $(VENV)/.extra-test $(VENV)/.extra-dev

test: build $(VENV)/.extra-test
	$(PYTEST) $(ARGS)

build-checked: | $(VENV)/.built
	mkdir -p "$(CHECKED)" && find "$(CHECKED)" -name '*.py' -delete
	LPCLI_CHECKED=1 $(BIN)/python setup.py --quiet build --build-lib "$(CHECKED)"
	$(WITH_CHECKED) $(BIN)/python -c 'import sys, lpcli.numeric.sparse as kernel; \
		assert kernel.__file__.startswith(sys.argv[1]) and not kernel.__file__.endswith(".py"), kernel' "$(CHECKED)"

test-checked: build-checked $(VENV)/.extra-test
	$(WITH_CHECKED) $(PYTEST) -p no:cacheprovider $(ABOVE_KERNELS:%=--ignore=%) $(LONG:%=--deselect=%) $(ARGS)

test-arm: build
	.ci/cross/arm $(BIN)/python $(or $(ARGS),$(ON_ARM))

test-windows: build
	.ci/cross/windows $(BIN)/python $(or $(ARGS),$(ON_WINDOWS))

suite: build $(VENV)/.extra-test $(if $(filter cobra,$(LIBRARY)),build/cobra)
	cd "$(or $(FROM),$$(mktemp -d))" && $(if $(filter cobra,$(LIBRARY)),$(WITH_COBRA)) \
		"$(CURDIR)/.ci/suites/run" "$(abspath $(BIN))/python" $(LIBRARY) $(ARGS)

build/cobra: | $(VENV)/.built
	$(INSTALL) --no-warn-conflicts --target $@ cobra jsonschema pytest-benchmark

lint: $(VENV)/.extra-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict lpcli benchmarks $(wildcard netlib/*.py)
	$(BIN)/lint-imports

# The pages link to files outside docs/, so the site is made from a copy of all that they need, in its own layout.
docs: $(VENV)/.extra-docs
	rm -rf build/pages && mkdir -p build/pages
	tar -cf - --exclude __pycache__ $(PAGES) | tar -xf - -C build/pages
	$(BIN)/mkdocs build --strict

netlib: build
	$(BIN)/python netlib/fetch.py $(if $(FROM),--from "$(FROM)")

infeasible: build
	$(BIN)/python netlib/fetch.py --into netlib/infeasible $(if $(FROM),--from "$(FROM)")

large hard integer: build
	$(BIN)/python netlib/fetch.py --into benchmarks/models/$@ $(if $(FROM),--from "$(FROM)")

regression: build
	$(BIN)/lpcli batch "$(MODELS)" --reference "$(REFERENCE)" --baseline "$(BASELINE)" $(ARGS)

# Run inside the folder, a file is ./NAME, of which sed keeps the name. A run that fails leaves the old baseline.
baseline: build
	mkdir -p build && rm -f build/baseline.jsonl
	cd "$(MODELS)" && "$(abspath $(BIN))/lpcli" batch . --reference "$(abspath $(REFERENCE))" \
		--results "$(CURDIR)/build/baseline.jsonl" $(ARGS)
	sed 's|"\./|"|g' build/baseline.jsonl | LC_ALL=C sort > build/baseline.sorted
	mv build/baseline.sorted "$(BASELINE)"

# The README's headline figures. SET=hard, large, netlib, integer, resolves or awkward prints one.
bench: build $(VENV)/.extra-test $(filter integer,$(SET))
	$(BIN)/python -m benchmarks $(SET) $(ARGS)

bench-flux: build build/cobra
	$(WITH_COBRA) $(BIN)/python -m benchmarks.flux $(ARGS)

clean:
	rm -rf build $(VENV)/.built
	find lpcli -name '*.so' -delete

define install
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -c 'import tomllib; project = tomllib.load(open("pyproject.toml", "rb")); \
		print(*project["build-system"]["requires"], sep="\n")' > $(VENV)/build-requirements.txt
	$(INSTALL) --requirement $(VENV)/build-requirements.txt
	@echo "Installing lpcli and compiling its kernels; this takes a few minutes."
	$(INSTALL) --no-build-isolation --editable .
endef

# Installing compiles every kernel. After that, only those whose sources changed are compiled again.
$(VENV)/.built: pyproject.toml $(HEADERS) $(HEADERS:.pxd=.py)
	$(if $(filter pyproject.toml,$?),$(install),$(BIN)/python setup.py --quiet build_ext --inplace)
	$(BIN)/python -m compileall -q lpcli
	@touch $@

# pip finds lpcli installed, and adds the extra's packages without compiling anything again.
$(VENV)/.extra-%: pyproject.toml | $(VENV)/.built
	$(INSTALL) "lpcli[$*]"
	@touch $@
