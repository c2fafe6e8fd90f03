# `make demo` and `make test` need only Rust. docs/development.md says what the other targets need.

SHARED_DATA ?= ../shared/data
FAULT_CASES ?= 200
FAULT_SEED ?= 1
BENCHMARKS ?= monte_carlo reading archive crowd downloads fairness network feed submissions memory passwords

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
FROZEN := v$(subst .,_,$(VERSION))
LIBRARIES := metrology climatology formats
TARGET := $(or $(CARGO_TARGET_DIR),target)
VENV := $(TARGET)/venv
NODE := $(TARGET)/node
PYTHON := $(VENV)/bin/python
# Every target builds the whole workspace, so that they all share one build of the dependencies.
SYSTEM := cargo test --locked --workspace --test system -- --ignored
export EXTREMA_SHARED_DATA := $(abspath $(SHARED_DATA))

.PHONY: demo test lint lint-python test-distributed test-faults conformance test-feed test-browser test-api test-trust test-s3 \
	test-accounts test-pgbouncer check-deployment test-dist bench dist freeze freeze-method debug release

# Whoever tries the demo builds it once, and has no use for what makes a second build quick.
demo:
	rm -rf $(TARGET)/demo-data
	CARGO_INCREMENTAL=0 cargo run --locked --bin extrema -- demo --data $(TARGET)/demo-data $(ARGS)

test:
	cargo test --locked --workspace

lint: lint-python
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings

lint-python: $(VENV)/installed
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/mypy

test-distributed:
	$(SYSTEM) distributed

# One at a time: each has sixteen services, and PostgreSQL takes a hundred connections.
test-faults:
	EXTREMA_FAULT_CASES=$(FAULT_CASES) EXTREMA_FAULT_SEED=$(FAULT_SEED) $(SYSTEM) --show-output --test-threads=1 faults::

conformance: debug $(VENV)/installed
	$(SYSTEM) --show-output conformance::
	EXTREMA=$(TARGET)/debug/extrema $(PYTHON) -m pytest $(addprefix tests/outside/,test_bufr.py test_grids.py test_signatures.py)

test-feed: debug $(VENV)/installed
	tools/require mosquitto:mosquitto mosquitto_pub:mosquitto-clients openssl:openssl
	EXTREMA=$(TARGET)/debug/extrema EXTREMA_FAULT_SEED=$(FAULT_SEED) $(PYTHON) -m pytest tests/feed

test-browser: debug $(VENV)/installed $(NODE)/installed
	tools/require chromium:chromium curl:curl mosquitto:mosquitto mosquitto_pub:mosquitto-clients
	EXTREMA=$(TARGET)/debug/extrema SCREENSHOTS=$(TARGET)/screenshots NODE_MODULES=$(NODE)/node_modules \
		$(PYTHON) -m pytest tests/browser

test-api: debug $(VENV)/installed
	tools/require ogrinfo:gdal-bin
	EXTREMA=$(TARGET)/debug/extrema $(PYTHON) -m pytest $(addprefix tests/outside/,test_api.py test_citations.py test_ogc.py)

test-trust: debug $(VENV)/installed
	EXTREMA=$(TARGET)/debug/extrema $(PYTHON) -m pytest tests/outside/test_witness.py tests/outside/test_providers.py

test-accounts: debug $(VENV)/installed
	EXTREMA=$(TARGET)/debug/extrema $(PYTHON) -m pytest tests/outside/test_mail.py tests/outside/test_passwords.py

test-pgbouncer: debug $(VENV)/installed
	tools/require /usr/sbin/pgbouncer:pgbouncer psql:postgresql-client
	EXTREMA=$(TARGET)/debug/extrema $(PYTHON) -m pytest tests/outside/test_pgbouncer.py

test-s3: debug $(VENV)/installed
	EXTREMA=$(TARGET)/debug/extrema $(PYTHON) -m pytest tests/outside/test_s3.py

check-deployment: debug $(VENV)/installed
	tools/require systemd-analyze:systemd promtool:prometheus pg_dump:postgresql-client
	promtool test rules tests/outside/alerts.yaml
	EXTREMA=$(TARGET)/debug/extrema $(PYTHON) -m pytest tests/outside/test_deployment.py tests/outside/test_manual.py

bench: release $(VENV)/installed
	tools/require /usr/bin/time:time wrk:wrk pgbench:postgresql mosquitto:mosquitto mosquitto_sub:mosquitto-clients
	EXTREMA=$(TARGET)/release/extrema SHARED_DATA=$(SHARED_DATA) $(PYTHON) -m bench $(BENCHMARKS)

dist: release
	tools/dist $(TARGET)/release/extrema extrema-$(VERSION)-$$(rustc -vV | sed -n 's/^host: //p')

test-dist: dist
	tools/try-installs dist/extrema-$(VERSION)-*.tar.gz

# rustdoc's JSON is not stable yet, so a stable compiler has to be told to give it.
freeze:
	$(SYSTEM) freeze_this_release
	RUSTC_BOOTSTRAP=1 RUSTDOCFLAGS='-Zunstable-options --output-format json' \
		cargo doc --locked --no-deps $(LIBRARIES:%=-p %) --target-dir $(TARGET)/interface
	python3 tools/interface.py $(LIBRARIES:%=$(TARGET)/interface/doc/%.json) > tests/system/interface/$(FROZEN).rs
	echo 'mod $(FROZEN);' >> tests/system/interface/mod.rs

freeze-method:
	cargo test --locked --workspace --lib --test system -- --ignored freeze_this_method

debug:
	cargo test --locked --workspace --no-run

release:
	cargo build --locked --release

$(VENV)/installed: requirements-dev.txt
	python3 -m venv $(VENV)
	$(PYTHON) -m pip install --quiet --requirement requirements-dev.txt
	touch $@

$(NODE)/installed: tests/browser/package.json
	tools/require node:nodejs npm:npm
	mkdir -p $(NODE)
	cp $< $(NODE)
	npm install --prefix $(NODE) --ignore-scripts --no-audit --no-fund --silent
	touch $@
