# `make fuzz` and `make test` set up everything that they need, in .venv.
PYTHON ?= python3
BIN := .venv/bin
FUZZ ?=

# For the nightly targets, which docs/ci.md describes.
NIGHTLY ?= harness-out/nightly
IMAGE ?= harness-nightly:latest
IMAGE_FLAGS ?=
SHARD ?= 1/1
TIME ?= 30m
PROFILE ?= unstable
GITHUB_OUTPUT ?= /dev/null
GITHUB_STEP_SUMMARY ?= /dev/null

.PHONY: fuzz test lint bench clean
.PHONY: nightly-seed nightly-image nightly-load nightly-shard nightly-profile
.PHONY: nightly-merge nightly-summary

fuzz: .venv/.runtime
	$(BIN)/harness fuzz $(FUZZ)

test: .venv/.dev
	$(BIN)/pytest -n auto --dist worksteal

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/actionlint

bench: .venv/.dev
	$(BIN)/python -m tests.benchmark

# A bare number would stay with the grammar of generation 1.
nightly-seed: .venv/.runtime
	@$(BIN)/python -c 'import secrets; from generators.seeds import Seed; print(f"seed={Seed(secrets.randbelow(10**12))}")' | tee -a "$(GITHUB_OUTPUT)"

# Built once and handed to the shards, so that all of them test the same compiler.
nightly-image: .venv/.runtime
	$(BIN)/harness image build --tag $(IMAGE) $(IMAGE_FLAGS)
	mkdir -p "$(NIGHTLY)"
	docker save --output "$(NIGHTLY)/oracle.tar" $(IMAGE)

nightly-load:
	docker load --input "$(NIGHTLY)/oracle.tar"

# Exit 1 means new findings, which are for the merge to fail on, once.
nightly-shard: .venv/.runtime
	$(BIN)/harness fuzz --seed "$(SEED)" --shard "$(SHARD)" --time "$(TIME)" --resume \
		--toolchain docker:$(IMAGE) --out "$(NIGHTLY)/shard-$(subst /,-of-,$(SHARD))" $(FUZZ) \
		|| [ $$? -eq 1 ]

# A profile that the default one does not draw from, in one run of its own.
nightly-profile: .venv/.runtime
	$(BIN)/harness fuzz --seed "$(subst default,$(PROFILE),$(SEED))" --time "$(TIME)" --resume \
		--toolchain docker:$(IMAGE) --out "$(NIGHTLY)/$(PROFILE)" $(FUZZ)

nightly-merge: .venv/.runtime
	$(BIN)/harness report "$(NIGHTLY)"/shard-* --out "$(NIGHTLY)/report"

nightly-summary:
	@{ cat "$(NIGHTLY)/report/summary.md" || echo "No report was made: see the failed step's log."; } \
		| tee -a "$(GITHUB_STEP_SUMMARY)"

clean:
	rm -rf .venv dist

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "harness needs Python 3.11 or later: run make with PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.runtime: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	@touch $@ .venv/.runtime
