STATICCHECK := v0.8.2
MODULES     := . examples examples/quickstart compat bench
PLATFORMS   ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
VERSION     ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unknown)
ROUNDS      ?= 25
FUZZTIME    ?= 30s
PACKAGES    ?= cmd/sfcgen

export CURVES BASELINE
export PATH := $(CURDIR)/bin:$(PATH)

.PHONY: example copy bin/sfcgen build test generate lint compat large-examples sweep avx512 system thorough fuzz bench bench-all bin/bench figures dist clean

# Generate an encoder and run it. FILE is an optional CSV of lon and lat.
example:
	cd examples && go generate ./tour && go run ./tour $(if $(FILE),"$(abspath $(FILE))")

# Copy what PACKAGES need, on any platform, into the folder TO. Of the files named
# as tests it takes only the emitted ones, which are the templates for -with tests.
copy: FILES = {{range .GoFiles}}$(PRINT){{range .IgnoredGoFiles}}$(PRINT){{range .SFiles}}$(PRINT){{range .IgnoredOtherFiles}}$(PRINT){{range .EmbedFiles}}$(PRINT)
copy: PRINT = {{println (print $$.ImportPath "/" .)}}{{end}}
copy:
	@[ -n "$(TO)" ] || { echo "name a folder, as in: make copy TO=../app/third_party/sfcgen"; exit 1; }
	@[ -z "$$(ls -A "$(TO)" 2>/dev/null)" ] || { echo "$(TO) is not empty; remove the old copy first"; exit 1; }
	@set -e; all=$$(go list -deps -f '$(FILES)' $(addprefix ./,$(PACKAGES))); mkdir -p "$(TO)"; \
	files=$$(echo "$$all" | sed -n 's|^github.com/sfcgen/sfcgen/||p' | awk '!/_test\.go$$/ || /\/emitted/' | sort -u); \
	tar -cf - go.mod go.sum $$files | tar -xf - -C "$(TO)"

# The compiler and the tests make much garbage, and little that lasts.
build test lint compat sweep avx512 system: export GOGC = 400

# Compile what all the checks share.
build: bin/sfcgen bin/staticcheck
	go build ./...

test: bin/sfcgen
	go test $(TESTFLAGS) ./...
	cd examples && go generate ./tour && go test ./places ./tour
	cd examples/quickstart && go generate && go test

# Regenerate what is checked in.
generate:
	go generate ./...

# Bench's encoders differ only in their curves, so a few of them stand for all.
lint: bin/staticcheck bin/sfcgen
	cd examples/quickstart && go generate
	cd examples && go generate ./...
	cd compat && go generate
	cd bench && CURVES=hilbert2,skilling8 go generate
	@unformatted=$$(gofmt -l .); [ -z "$$unformatted" ] || { echo "not formatted: $$unformatted"; exit 1; }
	set -e; for module in $(MODULES); do (cd $$module; go build ./...; go vet ./...; staticcheck ./...; go mod tidy -diff); done
	GOARCH=arm64 go vet ./generated/... ./templates/...
	go vet -tags purego ./generated/... ./templates/...

bin/sfcgen:
	go build -o bin/ ./cmd/sfcgen

bin/staticcheck: Makefile
	GOBIN="$(CURDIR)/bin" go install honnef.co/go/tools/cmd/staticcheck@$(STATICCHECK)
	touch $@

# Test what needs large libraries: the recipes, and the examples.
compat: large-examples
	cd compat && go generate && go test ./...
	cd examples && go generate ./... && go test ./...

# Compiling their libraries takes most of the time, so that is done once for tests and
# lint, without optimization, and without the parts of gRPC that only Google's cloud uses.
large-examples: export GOGC = 400
large-examples: export GOFLAGS := $(shell go env GOFLAGS) -tags=disable_grpc_modules \
	$(foreach host,github.com google.golang.org cloud.google.com,'-gcflags=$(host)/...=-N -l -dwarf=false')
large-examples: bin/staticcheck
	set -e; for module in examples/parquet examples/beam; do \
		(cd $$module; go test -vet=off .; go vet .; staticcheck .; go mod tidy -diff); \
	done

# Generate and test several hundred encoders, on every CPU path. Needs what .ci/install adds.
sweep: bin/staticcheck
	go test ./generator -run 'LongSweep|AssemblyStaysSmall|EveryMix' -count 1 -timeout 4h -long $(WIDE)
	go test ./generator/internal/backend/asm -run AssemblyDoesWhat -count 1 -timeout 1h -long

# Only the part of that which runs AVX-512 under Bochs, for a CPU that lacks it.
avx512:
	go test ./generator -run LongSweep/chosen/emulated-avx512 -count 1 -timeout 1h -long -v

# Test installation, other platforms, the docs, the earlier releases, and the tests.
# Needs what .ci/install adds.
system:
	go test ./internal/testing/system -count 1 -timeout 1h -long $(WIDE)

# sweep and system, with more curves and platforms than CI has time for.
thorough:
	$(MAKE) sweep system WIDE=-wide

fuzz:
	go test ./cmd/sfcgen/internal/rows -run '^$$' -fuzz FuzzReader -fuzztime $(FUZZTIME)
	go test ./cmd/sfcgen/internal/rows -run '^$$' -fuzz FuzzTable -fuzztime $(FUZZTIME)
	go test ./internal/preamble -run '^$$' -fuzz FuzzNotice -fuzztime $(FUZZTIME)
	go test ./cmd/sfcgen -run '^$$' -fuzz FuzzFlags -fuzztime $(FUZZTIME)

# Print the TABLES, or all. CURVES limits the curves, and BASELINE adds those of an
# earlier commit: make bench TABLES="curves baseline" CURVES=skilling8 BASELINE=HEAD
bench: bin/bench
	cd bench && ../bin/bench -rounds $(ROUNDS) -curves "$(CURVES)" $(BENCHFLAGS) $(TABLES)

# The same, and redraw the manual's chart.
bench-all:
	$(MAKE) bench BENCHFLAGS="$(BENCHFLAGS) -charts ../docs/figures"

bin/bench:
	cd bench && go generate && go build -o ../$@

figures:
	cd bench && go run ./figures

# An archive has the source beside the command, since the manual links to it.
dist:
	mkdir -p dist
	git ls-files > dist/files
	tar -cf dist/source.tar -T dist/files
	set -e; for platform in $(PLATFORMS); do \
		name=sfcgen-$(VERSION)-$${platform%/*}-$${platform#*/}; \
		mkdir -p dist/$$name; \
		CGO_ENABLED=0 GOOS=$${platform%/*} GOARCH=$${platform#*/} \
			go build -trimpath -ldflags '-X main.release=$(VERSION)' -o dist/$$name/ ./cmd/sfcgen; \
		tar -xf dist/source.tar -C dist/$$name; \
		tar -czf dist/$$name.tar.gz -C dist $$name; \
		rm -r dist/$$name; \
	done
	rm dist/files dist/source.tar

clean:
	rm -rf bin dist bench/encoders bench/*_gen.go compat/pmtiles compat/*_gen.go examples/*/*_gen*
