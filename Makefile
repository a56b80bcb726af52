VERSION := $(shell sed -n 's/^ *Version *= *"\(.*\)"/\1/p' FyneApp.toml)
TOOLS   := sh resources/packaging/tools.sh
PACKAGE := sh resources/packaging/package.sh $(VERSION)

.PHONY: help run build test lint api api-record screenshots notices package-linux package-windows package-macos clean

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-16s %s\n", $$1, $$2 }' Makefile

run: build ## open the planner on an example; with no display, solve it here
	./trunkline --example

build: ## build ./trunkline
	@$(TOOLS) build
	go build -o trunkline .

test: ## run every test, the one that drives a real window too
	@$(TOOLS) build display
	go test ./...

lint: ## run go vet and golangci-lint
	@$(TOOLS) build golangci-lint
	go vet ./...
	bin/golangci-lint run ./...

api: ## fail on any change that breaks the exported API of the last release
	@$(TOOLS) build apidiff
	@.ci/api check

api-record: ## make RELEASE=COMMIT the release whose API "make api" holds
	@$(TOOLS) build zip apidiff
	.ci/api record "$(RELEASE)"

screenshots: ## redraw the pictures in docs/images
	@$(TOOLS) build display camera
	go test ./app/desktop -run 'TestScreenshots|TestCityPairs' -count=1 -screenshots "$(CURDIR)/docs/images"

notices: ## gather the licences of what is built in, after a change of dependencies
	go run ./resources/internal/notices

package-linux: notices ## a .deb and a tarball, in dist/
	@$(TOOLS) build deb
	$(PACKAGE) linux

package-windows: notices ## a zip for Windows, cross-built with mingw, in dist/
	@$(TOOLS) windows fyne
	$(PACKAGE) windows

package-macos: notices ## a zipped Trunkline.app, in dist/; run it on a Mac
	@[ "$$(uname)" = Darwin ] || { echo "make package-macos must run on a Mac."; exit 1; }
	@$(TOOLS) build fyne
	$(PACKAGE) macos

clean: ## remove what the other targets made
	rm -rf trunkline bin dist
