# The oracle: the official nightly compiler, with its linker and valgrind. `harness image build` builds this.

# Pin the whole image with a digest: rustlang/rust@sha256:...
ARG BASE=rustlang/rust:nightly-slim
FROM ${BASE}

# A base with neither valgrind nor apt goes without, and the build says so.
USER 0:0
RUN if ! command -v valgrind && command -v apt-get; then \
        apt-get update \
        && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends valgrind \
        && rm -rf /var/lib/apt/lists/*; \
    fi

# To pin only the compiler, to the nightly of one day: 2026-05-20
ARG NIGHTLY=
RUN if [ -n "$NIGHTLY" ]; then \
        rustup toolchain install "nightly-$NIGHTLY" --profile minimal --no-self-update \
        && rustup default "nightly-$NIGHTLY"; \
    fi

# The base may have been built before today's nightly came out. The date keeps this out of the cache.
ARG TODAY=
RUN if [ -n "$TODAY" ]; then rustup update nightly --no-self-update; fi

ENV RUSTC_BOOTSTRAP=1 RUSTC_ICE=0
USER 65534:65534
CMD ["rustc", "-vV"]
