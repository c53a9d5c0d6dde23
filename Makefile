# `make demo` and `make test` work on a fresh machine: they install the tools that are missing.
export PATH := $(PATH):$(HOME)/.cargo/bin
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
RELEASE := $(TARGET)/release
BUILT := $(RELEASE)
PYTHON ?= python3
PIP := .tools/bin/pip install --quiet --disable-pip-version-check
# The tests of installing and of the bindings use the build that the Rust tests use.
PYTEST := BIVSOLVE_BUILT=$(TARGET)/debug PATH="$(CURDIR)/.tools/bin:$$PATH" .tools/bin/python -m pytest
LINK := -Iinclude -L$(RELEASE) -Wl,-rpath,$(RELEASE) -lbivsolve

.PHONY: build demo test test-build test-hosts test-packages lint header fuzz degenerate random-ideals release-package bench clean

build:
	@scripts/need cc m4 cargo
	cargo build --release --locked

demo: build
	$(CC) c_examples/rur.c $(LINK) -o $(RELEASE)/rur
	$(RELEASE)/rur

test: test-build
	cargo test --locked
	$(PYTEST) tests/python

test-build: .tools/tests
	@scripts/need cc c++ m4 cargo nm valgrind pkg-config gmp.h
	cargo build --locked --all-targets
	BIVSOLVE_LIBRARY=$(TARGET)/debug/libbivsolve.so $(PIP) --no-build-isolation --no-deps --force-reinstall .

test-hosts: test-build .tools/hosts
	$(PYTEST) tests/hosts

# Builds the committed tree from nothing, once for each kind of package. It takes about ten minutes.
test-packages: .tools/tests
	$(PYTEST) tests/packages

lint: .tools/tests
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	cargo fmt --check --manifest-path fuzz/Cargo.toml
	cargo clippy --locked --manifest-path fuzz/Cargo.toml --target-dir $(TARGET) --no-default-features -- -D warnings
	cargo test --locked --test header
	.tools/bin/ruff check --no-cache .
	.tools/bin/ruff format --no-cache --check .
	.tools/bin/mypy --cache-dir .tools/mypy-cache

.tools/tests: tests/requirements.txt
	@scripts/need python3-dev
	$(PYTHON) -m venv .tools
	$(PIP) -r $<
	@touch $@

.tools/hosts: tests/hosts/requirements.txt .tools/tests
	$(PIP) --no-compile -r $<
	@touch $@

# Writes the header and the Cython declarations, and adds what is new to the record of the interface.
header: .tools/tests
	BIVSOLVE_WRITE_HEADER=1 cargo test --locked --test header
	$(MAKE) test-build
	BIVSOLVE_WRITE_HEADER=1 $(PYTEST) tests/python/test_interface.py

# Needs a nightly toolchain. Each target runs for FUZZ_SECONDS.
FUZZ_SECONDS ?= 600
fuzz:
	@scripts/need cc c++ m4 cargo
	cargo fuzz --version || cargo install --locked cargo-fuzz
	cargo +nightly fuzz run parser -- -max_total_time=$(FUZZ_SECONDS) -max_len=300 -timeout=20 -dict=fuzz/parser.dict
	cargo +nightly fuzz run arrays -- -max_total_time=$(FUZZ_SECONDS)

# One problem in PEERS also goes to Singular or python-flint; 0 is none. KIND, such as products, picks one kind.
PROBLEMS ?= 100000
PEERS ?= 0
degenerate: release-package
	.tools/bin/python tests/python/degenerate.py $(PROBLEMS) --peers $(PEERS) $(if $(KIND),--kind $(KIND))

# Needs Singular on the PATH.
IDEALS ?= 10000
random-ideals: release-package
	.tools/bin/python tests/python/random_ideals.py $(IDEALS)

release-package: build .tools/tests
	BIVSOLVE_LIBRARY=$(RELEASE)/libbivsolve.so $(PIP) --no-build-isolation --no-deps --force-reinstall .

# ONLY picks the rows whose name contains it; MSOLVE is the peer's path if it is not on the PATH;
# FILES is a folder of polynomials to factor as well, FIELDS one of polynomials with number fields, SYSTEMS one of systems.
BENCH = $(RELEASE) $(if $(ONLY),--only '$(ONLY)') $(if $(MSOLVE),--msolve '$(MSOLVE)')
bench: release-package
	$(CC) -O2 benches/conics.c $(LINK) -o $(RELEASE)/conics
	python3 benches/run.py $(BENCH)
	python3 benches/systems.py $(BENCH) $(if $(SYSTEMS),--files '$(SYSTEMS)')
	python3 benches/settings.py $(BENCH)
	python3 benches/components.py $(BENCH) $(if $(IDEALS),--files '$(IDEALS)')
	python3 benches/topology.py $(BENCH)
	python3 benches/modulo.py $(BENCH)
	python3 benches/parameters.py $(BENCH)
	python3 benches/factoring.py $(BENCH) $(if $(FILES),--files '$(FILES)')
	python3 benches/multivariate.py $(BENCH) $(if $(FILES),--files '$(FILES)')
	python3 benches/number_fields.py $(BENCH) $(if $(FIELDS),--files '$(FIELDS)')
	.tools/bin/python benches/limits.py $(BENCH)
	.tools/bin/python benches/hosts.py $(BENCH)

clean:
	cargo clean
	rm -rf .tools build dist bindings/python/*.egg-info

include packaging/install.mk
