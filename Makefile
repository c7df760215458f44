# `make fuzz` and `make test` set up everything that they need, in .venv.
PYTHON ?= python3
BIN := .venv/bin
FUZZ ?=
ANALYZER ?= rust-analyzer

# For the nightly targets, which docs/nightly.md describes.
NIGHTLY ?= harness-out/nightly
IMAGE ?= harness-nightly:latest
IMAGE_FLAGS ?=
TOOLCHAIN ?= docker:$(IMAGE)
STABLE_IMAGE ?= harness-stable:latest
STABLE ?= $(if $(filter docker:%,$(TOOLCHAIN)),docker:$(STABLE_IMAGE),stable)
ACCEPTED ?= .github/accepted-findings.yaml
PREVIOUS ?= $(NIGHTLY)/previous
PREVIOUS_TOOLCHAIN ?= $(if $(wildcard $(PREVIOUS)/oracle.tar),docker:$(IMAGE)-previous)
CORPUS ?= $(NIGHTLY)/rust/tests/ui
DATABASE ?= $(NIGHTLY)/examples
SHARD ?= 1/1
TIME ?= 30m
PROFILE ?= unstable
GITHUB_OUTPUT ?= /dev/null
GITHUB_STEP_SUMMARY ?= /dev/stdout

.PHONY: fuzz test test-long lint bench bench-all-checks bench-analyzer bench-bugs bench-explain clean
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

bench-explain: .venv/.dev
	$(BIN)/python -m tests.benchmark.explain

bench-bugs: .venv/.dev
	$(BIN)/python -m tests.benchmark.time_to_bug harness-out/bench $(RUSTCS)

nightly-seed: .venv/.runtime
	@$(BIN)/python -c 'import secrets; from generators.seeds import Seed; print(f"seed={Seed(secrets.randbelow(10**12))}")' | tee -a "$(GITHUB_OUTPUT)"

# Built once and handed to the jobs, so that all of them have the same compilers.
nightly-image: .venv/.runtime
	$(BIN)/harness image build --tag $(IMAGE) $(IMAGE_FLAGS)
	$(BIN)/harness image build --tag $(STABLE_IMAGE) --from-toolchain stable
	mkdir -p "$(NIGHTLY)"
	docker save --output "$(NIGHTLY)/oracle.tar" $(IMAGE) $(STABLE_IMAGE)

# The previous night's image has the same name, so it is loaded first and renamed.
nightly-load:
	if [ -f "$(PREVIOUS)/oracle.tar" ]; then \
		docker load --input "$(PREVIOUS)/oracle.tar" && docker tag $(IMAGE) $(IMAGE)-previous; \
	fi
	docker load --input "$(NIGHTLY)/oracle.tar"

NIGHT = $(BIN)/harness fuzz --time "$(TIME)" --resume --toolchain "$(TOOLCHAIN)" \
	--known "$(ACCEPTED)" $(JOB) $(FUZZ)
FIRST_NIGHT = $(NIGHT) --baseline "$(STABLE)"
LATER_NIGHT = $(NIGHT) --previous "$(PREVIOUS)" --stable "$(STABLE)" \
	$(if $(PREVIOUS_TOOLCHAIN),--previous-toolchain "$(PREVIOUS_TOOLCHAIN)")
# Exit 1 means regressions, which are for the merge to fail on, once. If the previous report is
# refused, the job fails, but leaves a first night for the next to go on from.
RUN_JOB = $(if $(wildcard $(PREVIOUS)/history.json),\
	$(LATER_NIGHT) || { status=$$?; [ $$status -ne 2 ] || $(FIRST_NIGHT); [ $$status -eq 1 ]; },\
	$(FIRST_NIGHT) || [ $$? -eq 1 ])

nightly-shard: JOB = --seed "$(SEED)" --shard "$(SHARD)" \
	--out "$(NIGHTLY)/shard-$(subst /,-of-,$(SHARD))"
# A profile that the default one draws from seldom or never, in one run of its own.
nightly-profile: JOB = --seed "$(subst default,$(PROFILE),$(SEED))" \
	--out "$(NIGHTLY)/profile-$(PROFILE)"
# Hypothesis goes on from the examples that earlier nights left in DATABASE.
nightly-search: JOB = --engine hypothesis --database "$(DATABASE)" --seed "$(SEED)" \
	--out "$(NIGHTLY)/profile-search"
nightly-corpus: JOB = --corpus "$(CORPUS)" --seed "$(SEED)" --out "$(NIGHTLY)/profile-corpus"

nightly-shard nightly-profile nightly-search nightly-corpus: .venv/.runtime
	$(RUN_JOB)

# The tests of the very commit that the image's rustc was built from.
nightly-tests:
	commit=$$(docker run --rm $(IMAGE) rustc -vV | sed -n 's/^commit-hash: //p') && \
	git init --quiet "$(NIGHTLY)/rust" && cd "$(NIGHTLY)/rust" && \
	git config remote.origin.url https://github.com/rust-lang/rust && \
	git sparse-checkout set tests/ui && \
	git fetch --quiet --depth 1 --filter=blob:none origin "$$commit" && git checkout --quiet FETCH_HEAD

# The newest earlier run that left a report. Its image is kept for a few days only.
nightly-previous:
	runs=$$(gh run list --workflow nightly.yml --branch "$(GITHUB_REF_NAME)" --status completed \
		--limit 10 --json databaseId --jq '.[].databaseId') || exit; \
	for run in $$runs; do \
		gh run download "$$run" --name report --dir "$(PREVIOUS)" || continue; \
		gh run download "$$run" --name oracle --dir "$(PREVIOUS)" || true; \
		break; \
	done

# The jobs have asked the earlier compiler, so this needs none.
nightly-merge: .venv/.runtime
	$(BIN)/harness report "$(NIGHTLY)"/shard-* $(wildcard $(NIGHTLY)/profile-*) \
		--out "$(NIGHTLY)/report"

# Not to GitHub's log, which would take a compiler's `::error::` for a command.
nightly-summary:
	@{ cat "$(NIGHTLY)/report/summary.md" || echo "No report was made: see the failed step's log."; } \
		>> "$(GITHUB_STEP_SUMMARY)"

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
