name: Tests

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    # The runner's image has Python, Rust, Docker and Chromium, but no valgrind or rust-analyzer.
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - run: |
          analyzer=$(.ci/install)
          echo "HARNESS_TEST_ANALYZER=$analyzer" >> "$GITHUB_ENV"
      - run: make lint
      - run: make test
      - run: make test-long
