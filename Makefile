# `make demo` and `make test` work on a fresh machine: they install the tools that are missing.
export PATH := $(PATH):$(HOME)/.cargo/bin
RELEASE := $(abspath $(or $(CARGO_TARGET_DIR),target))/release
LINK := -Iinclude -L$(RELEASE) -Wl,-rpath,$(RELEASE) -lbivsolve

.PHONY: build demo test lint header bench clean

build:
	@scripts/need cc m4 cargo
	cargo build --release --locked

demo: build
	$(CC) c_examples/rur.c $(LINK) -o $(RELEASE)/rur
	$(RELEASE)/rur

test:
	@scripts/need cc m4 cargo nm valgrind
	cargo test --locked

lint: .tools/bin/ruff
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	cargo test --locked --test header
	.tools/bin/ruff check --no-cache .
	.tools/bin/ruff format --no-cache --check .
	.tools/bin/mypy --cache-dir .tools/mypy-cache --strict benches

.tools/bin/ruff:
	@scripts/need python3
	python3 -m venv .tools
	.tools/bin/pip install --quiet 'ruff==0.17.8' 'mypy==2.5.0'

header:
	BIVSOLVE_WRITE_HEADER=1 cargo test --locked --test header

# ONLY picks the rows whose name contains it; MSOLVE is the peer's path if it is not on the PATH;
# FILES is a folder of polynomials to factor as well.
bench: build
	@scripts/need python3
	$(CC) -O2 benches/conics.c $(LINK) -o $(RELEASE)/conics
	python3 benches/run.py $(RELEASE) $(if $(ONLY),--only '$(ONLY)') $(if $(MSOLVE),--msolve '$(MSOLVE)')
	python3 benches/factoring.py $(RELEASE) $(if $(ONLY),--only '$(ONLY)') $(if $(FILES),--files '$(FILES)')

clean:
	cargo clean
	rm -rf .tools
