#!/bin/sh
# tools.sh GROUP...
# Installs what the Makefile's targets need and this machine lacks, and says so first.
set -eu

# debian_packages GROUP
debian_packages() {
	case $1 in
	build) echo gcc libc6-dev pkg-config xorg-dev libgl1-mesa-dev libxkbcommon-dev ;;
	display) echo xvfb xauth xdotool libgl1-mesa-dri libglx-mesa0 ;;
	spreadsheet) command -v soffice >/dev/null || echo libreoffice-calc ;;
	camera) echo imagemagick ;;
	deb) echo dpkg-dev ;;
	zip) echo zip ;;
	windows) echo gcc-mingw-w64-x86-64 zip ;;
	esac
}

install_system_packages() {
	wanted=$(for group; do debian_packages "$group"; done | xargs)
	if ! command -v apt-get >/dev/null; then
		if [ "$(uname)" = Darwin ]; then
			xcode-select -p >/dev/null 2>&1 && return
			echo "Installing Apple's command line tools. Run make again when they are there."
			xcode-select --install
			exit 1
		fi
		echo "There is no apt here, so nothing is installed. If the next step fails, install this system's match for: $wanted"
		return
	fi
	missing=
	for package in $wanted; do
		dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
	done
	[ -n "$missing" ] || return 0
	sudo=
	if [ "$(id -u)" != 0 ]; then
		command -v sudo >/dev/null || { echo "As root, run: apt-get install$missing" >&2; exit 1; }
		sudo=sudo
	fi
	echo "Installing with ${sudo:+sudo }apt-get:$missing"
	$sudo apt-get update -qq || echo "Some package lists could not be updated. Trying with those that are here."
	# shellcheck disable=SC2086 # one word for each package
	$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=120 $missing >/dev/null
}

# install_go_tool PACKAGE VERSION puts that version in bin/, leaving the user's own tools alone.
install_go_tool() {
	name=${1##*/}
	for found in "bin/$name" "$(command -v "$name" || true)" "$(go env GOPATH)/bin/$name"; do
		if go version -m "$found" 2>/dev/null | awk -v want="$2" '$1 == "mod" && $3 == want { ok = 1 } END { exit !ok }'; then
			[ "$found" = "bin/$name" ] || { mkdir -p bin && ln -sf "$found" "bin/$name"; }
			return
		fi
	done
	echo "Installing $name $2 into bin/. It is compiled from source, which can take a few minutes."
	rm -f "bin/$name"
	GOBIN=$PWD/bin go install "$1@$2"
}

# install_linter takes conda-forge's build where micromamba is at hand, since compiling it takes minutes.
install_linter() {
	version=2.12.2
	prefix=$PWD/bin/golangci-lint-$version
	if [ -x "$prefix/bin/golangci-lint" ] ||
		{ command -v micromamba >/dev/null && micromamba create -q -y -p "$prefix" -c conda-forge "golangci-lint=$version" >/dev/null; }; then
		ln -sf "$prefix/bin/golangci-lint" bin/golangci-lint
		return
	fi
	install_go_tool github.com/golangci/golangci-lint/v2/cmd/golangci-lint "v$version"
}

announce_first_build() {
	if [ "$(go list -f '{{.Stale}}' github.com/go-gl/glfw/v3.3/glfw)" != false ]; then
		echo "The first build compiles the window toolkit, which takes about four minutes. Later builds take seconds."
	fi
}

command -v go >/dev/null || { echo "Trunkline is built with Go. Install it from https://go.dev/dl/ and try again." >&2; exit 1; }
install_system_packages "$@"
for group; do
	case $group in
	build) announce_first_build ;;
	golangci-lint) install_linter ;;
	apidiff) install_go_tool golang.org/x/exp/cmd/apidiff v0.0.0-20261211212107-2c960c75c82f ;;
	fyne) install_go_tool fyne.io/tools/cmd/fyne v1.7.4 ;;
	esac
done
