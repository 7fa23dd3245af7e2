PORT ?= 8080
LISTEN ?= 0.0.0.0

.PHONY: run room dist dev test lint compat bench fuzz fonts build-tools test-tools
# The steps share apt, npm and cargo locks.
.NOTPARALLEL:

run: build-tools
	scripts/wasm trunk serve --release --dist target/serve --port $(PORT)

room: dist
	node scripts/room/serve.js dist $(LISTEN) $(PORT)

dist: build-tools
	scripts/wasm trunk build --release

dev: build-tools
	scripts/wasm trunk build

test: lint
	node --test --test-reporter=spec tests/tooling/*.test.js
	scripts/with-typst cargo test --locked
	$(MAKE) dist
	scripts/with-typst npx playwright test

lint: test-tools build-tools
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	scripts/wasm cargo clippy --locked --bin page --lib --features page -- -D warnings
	npx eslint --max-warnings 0
	npx tsc
	npx tsc --project src/ui/glue/worker

compat:
	@scripts/setup/rust
	scripts/compat $(PARTS)

fuzz:
	@scripts/setup/rust
	scripts/fuzz $(TARGETS)

bench: dist
	@scripts/setup/npm test
	@scripts/setup/browsers
	@scripts/setup/bench
	cargo build --locked --release
	node bench/run.js $(PARTS)

fonts:
	scripts/setup/npm build
	scripts/setup/python fonts fonttools==4.69.1 brotli==1.2.1
	. scripts/common.sh && "$$cache/python-fonts/bin/python" scripts/fonts.py

build-tools:
	@scripts/setup/rust
	@scripts/setup/trunk
	@scripts/setup/xz
	@scripts/setup/npm build

test-tools:
	@scripts/setup/rust
	@scripts/setup/linters
	@scripts/setup/npm test
	@scripts/setup/browsers
	@scripts/setup/webkit
	@scripts/setup/typesetters
	@scripts/setup/ocaml
