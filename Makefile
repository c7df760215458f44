# `make fuzz` and `make test` set up everything that they need, in .venv.
PYTHON ?= python3
BIN := .venv/bin
FUZZ ?=
ANALYZER ?= rust-analyzer

# For the nightly targets, which docs/ci.md describes.
NIGHTLY ?= harness-out/nightly
IMAGE ?= harness-nightly:latest
IMAGE_FLAGS ?=
TOOLCHAIN ?= docker:$(IMAGE)
ACCEPTED ?= .github/accepted-findings.yaml
PREVIOUS ?= $(NIGHTLY)/previous
CORPUS ?= $(NIGHTLY)/rust/tests/ui
DATABASE ?= $(NIGHTLY)/examples
SHARD ?= 1/1
TIME ?= 30m
PROFILE ?= unstable
GITHUB_OUTPUT ?= /dev/null
GITHUB_STEP_SUMMARY ?= /dev/null

.PHONY: fuzz test test-long lint bench bench-all-checks bench-analyzer bench-bugs clean
.PHONY: nightly-seed nightly-image nightly-load nightly-shard nightly-profile nightly-search
.PHONY: nightly-tests nightly-corpus nightly-previous nightly-merge nightly-summary

fuzz: .venv/.runtime
	$(BIN)/harness fuzz $(or $(FUZZ),--time 8s)

test: .venv/.dev
	$(BIN)/pytest -n auto --dist worksteal -m "not long"

test-long: .venv/.dev
	$(BIN)/pytest -n auto --dist worksteal -m long

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/actionlint

bench: .venv/.dev
	$(BIN)/python -m tests.benchmark.speed

bench-all-checks: .venv/.dev
	$(BIN)/python -m tests.benchmark.speed all-checks

bench-analyzer: .venv/.dev
	$(BIN)/python -m tests.benchmark.analyzer "$(ANALYZER)"

bench-bugs: .venv/.dev
	$(BIN)/python -m tests.benchmark.time_to_bug harness-out/bench $(RUSTCS)

# A bare number would stay with the grammar of generation 1.
nightly-seed: .venv/.runtime
	@$(BIN)/python -c 'import secrets; from generators.seeds import Seed; print(f"seed={Seed(secrets.randbelow(10**12))}")' | tee -a "$(GITHUB_OUTPUT)"

# Built once and handed to the shards, so that all of them test the same compiler.
nightly-image: .venv/.runtime
	$(BIN)/harness image build --tag $(IMAGE) $(IMAGE_FLAGS)
	mkdir -p "$(NIGHTLY)"
	docker save --output "$(NIGHTLY)/oracle.tar" $(IMAGE)

# The previous night's image has the same name, so it is loaded first and renamed.
nightly-load:
	if [ -f "$(PREVIOUS)/oracle.tar" ]; then \
		docker load --input "$(PREVIOUS)/oracle.tar" && docker tag $(IMAGE) $(IMAGE)-previous; \
	fi
	docker load --input "$(NIGHTLY)/oracle.tar"

# Exit 1 means new findings, which are for the merge to fail on, once.
nightly-shard: .venv/.runtime
	$(BIN)/harness fuzz --seed "$(SEED)" --shard "$(SHARD)" --time "$(TIME)" --resume \
		--toolchain "$(TOOLCHAIN)" --known "$(ACCEPTED)" \
		--out "$(NIGHTLY)/shard-$(subst /,-of-,$(SHARD))" $(FUZZ) || [ $$? -eq 1 ]

# A profile that the default one draws from seldom or never, in one run of its own.
nightly-profile: .venv/.runtime
	$(BIN)/harness fuzz --seed "$(subst default,$(PROFILE),$(SEED))" \
		--time "$(TIME)" --resume \
		--toolchain "$(TOOLCHAIN)" --known "$(ACCEPTED)" \
		--out "$(NIGHTLY)/profile-$(PROFILE)" $(FUZZ) || [ $$? -eq 1 ]

# Hypothesis goes on from the examples that earlier nights left in DATABASE.
nightly-search: .venv/.runtime
	$(BIN)/harness fuzz --engine hypothesis --database "$(DATABASE)" --seed "$(SEED)" \
		--time "$(TIME)" --resume --toolchain "$(TOOLCHAIN)" --known "$(ACCEPTED)" \
		--out "$(NIGHTLY)/profile-search" $(FUZZ) || [ $$? -eq 1 ]

# The tests of the very commit that the image's rustc was built from.
nightly-tests:
	commit=$$(docker run --rm $(IMAGE) rustc -vV | sed -n 's/^commit-hash: //p') && \
	git init --quiet "$(NIGHTLY)/rust" && cd "$(NIGHTLY)/rust" && \
	git config remote.origin.url https://github.com/rust-lang/rust && \
	git sparse-checkout set tests/ui && \
	git fetch --quiet --depth 1 --filter=blob:none origin "$$commit" && git checkout --quiet FETCH_HEAD

nightly-corpus: .venv/.runtime
	$(BIN)/harness fuzz --corpus "$(CORPUS)" --seed "$(SEED)" --time "$(TIME)" --resume \
		--toolchain "$(TOOLCHAIN)" --known "$(ACCEPTED)" \
		--out "$(NIGHTLY)/profile-corpus" $(FUZZ) || [ $$? -eq 1 ]

# The newest earlier run that left a report. Its image is kept for a few days only.
nightly-previous:
	runs=$$(gh run list --workflow nightly.yml --branch "$(GITHUB_REF_NAME)" --status completed \
		--limit 10 --json databaseId --jq '.[].databaseId') || exit; \
	for run in $$runs; do \
		gh run download "$$run" --name report --dir "$(PREVIOUS)" || continue; \
		gh run download "$$run" --name oracle --dir "$(PREVIOUS)" || true; \
		break; \
	done

MERGE = $(BIN)/harness report "$(NIGHTLY)"/shard-* $(wildcard $(NIGHTLY)/profile-*) \
	--known "$(ACCEPTED)" --out "$(NIGHTLY)/report"

# If the previous report is refused, this night fails, but leaves a report for the next to go on from.
nightly-merge: .venv/.runtime
	$(MERGE) $(if $(wildcard $(PREVIOUS)/history.json),--previous "$(PREVIOUS)" \
		$(if $(wildcard $(PREVIOUS)/oracle.tar),--previous-toolchain docker:$(IMAGE)-previous) \
		|| { status=$$?; [ $$status -ne 2 ] || $(MERGE); exit $$status; })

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
