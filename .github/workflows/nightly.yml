name: Nightly fuzzing

on:
  schedule:
    - cron: "17 4 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  oracle:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      actions: read
      contents: read
    outputs:
      seed: ${{ steps.seed.outputs.seed }}
    steps:
      - uses: actions/checkout@v5
      - id: seed
        run: make nightly-seed
      - run: rustup toolchain install stable --profile minimal --no-self-update
      - run: make nightly-image
      - run: make nightly-previous
        env:
          GH_TOKEN: ${{ github.token }}
      - uses: actions/upload-artifact@v6
        with:
          name: oracle
          path: harness-out/nightly/oracle.tar
          compression-level: 1
          retention-days: 3
          overwrite: true
      # The seed is there so that the first night has this artifact too.
      - run: echo "$SEED" > harness-out/nightly/seed
        env:
          SEED: ${{ steps.seed.outputs.seed }}
      - uses: actions/upload-artifact@v6
        with:
          name: oracle-previous
          path: |
            harness-out/nightly/seed
            harness-out/nightly/previous/history.json
            harness-out/nightly/previous/oracle.tar
          compression-level: 1
          retention-days: 1
          overwrite: true

  fuzz:
    needs: oracle
    runs-on: ubuntu-24.04
    timeout-minutes: 75
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          pattern: oracle*
          merge-multiple: true
          path: harness-out/nightly
      - run: make nightly-load
      - run: make nightly-shard
        env:
          SEED: ${{ needs.oracle.outputs.seed }}
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: shard-${{ matrix.shard }}
          # The wildcard keeps the shard's folder in the artifact.
          path: harness-out/nightly/shard-*/run.sqlite*
          overwrite: true

  profile:
    needs: oracle
    runs-on: ubuntu-24.04
    timeout-minutes: 75
    strategy:
      fail-fast: false
      matrix:
        profile: [lifetimes, unstable, invalid, soundness, surroundings]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          pattern: oracle*
          merge-multiple: true
          path: harness-out/nightly
      - run: make nightly-load
      - run: make nightly-profile
        env:
          SEED: ${{ needs.oracle.outputs.seed }}
          PROFILE: ${{ matrix.profile }}
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: profile-${{ matrix.profile }}
          path: harness-out/nightly/profile-*/run.sqlite*
          overwrite: true

  search:
    needs: oracle
    runs-on: ubuntu-24.04
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          pattern: oracle*
          merge-multiple: true
          path: harness-out/nightly
      - uses: actions/cache@v5
        with:
          path: harness-out/nightly/examples
          key: examples-${{ github.run_id }}
          restore-keys: examples-
      - run: make nightly-load
      - run: make nightly-search
        env:
          SEED: ${{ needs.oracle.outputs.seed }}
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: profile-search
          path: harness-out/nightly/profile-*/run.sqlite*
          overwrite: true

  corpus:
    needs: oracle
    runs-on: ubuntu-24.04
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          pattern: oracle*
          merge-multiple: true
          path: harness-out/nightly
      - run: make nightly-load
      - run: make nightly-tests
      - run: make nightly-corpus FUZZ=--run
        env:
          SEED: ${{ needs.oracle.outputs.seed }}
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: profile-corpus
          path: harness-out/nightly/profile-*/run.sqlite*
          overwrite: true

  report:
    needs: [oracle, fuzz, profile, search, corpus]
    if: ${{ !cancelled() && needs.oracle.result == 'success' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          pattern: "{shard-*,profile-*}"
          merge-multiple: true
          path: harness-out/nightly
      - run: make nightly-merge
      - if: always()
        run: make nightly-summary
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: report
          path: harness-out/nightly/report
          overwrite: true
