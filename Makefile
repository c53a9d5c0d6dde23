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

.PHONY: build demo test test-build test-hosts test-packages lint header bench clean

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

header:
	BIVSOLVE_WRITE_HEADER=1 cargo test --locked --test header

# ONLY picks the rows whose name contains it; MSOLVE is the peer's path if it is not on the PATH;
# FILES is a folder of polynomials to factor as well, FIELDS one of polynomials with number fields, SYSTEMS one of systems.
bench: build .tools/tests
	$(CC) -O2 benches/conics.c $(LINK) -o $(RELEASE)/conics
	python3 benches/run.py $(RELEASE) $(if $(ONLY),--only '$(ONLY)') $(if $(MSOLVE),--msolve '$(MSOLVE)')
	python3 benches/systems.py $(RELEASE) $(if $(ONLY),--only '$(ONLY)') $(if $(MSOLVE),--msolve '$(MSOLVE)') \
	    $(if $(SYSTEMS),--files '$(SYSTEMS)')
	python3 benches/parameters.py $(RELEASE) $(if $(ONLY),--only '$(ONLY)')
	python3 benches/factoring.py $(RELEASE) $(if $(ONLY),--only '$(ONLY)') $(if $(FILES),--files '$(FILES)')
	python3 benches/number_fields.py $(RELEASE) $(if $(ONLY),--only '$(ONLY)') $(if $(FIELDS),--files '$(FIELDS)')
	BIVSOLVE_LIBRARY=$(RELEASE)/libbivsolve.so $(PIP) --no-build-isolation --no-deps --force-reinstall .
	.tools/bin/python benches/hosts.py $(if $(ONLY),--only '$(ONLY)')

clean:
	cargo clean
	rm -rf .tools build dist bindings/python/*.egg-info

include packaging/install.mk
