#!/bin/sh
# package.sh VERSION linux|windows|macos
# Builds one system's packages into dist/. The Makefile runs it from the repository's root.
set -eu
umask 022

version=$1
root=$PWD
here=$root/resources/packaging
id=$(sed -n 's/^ *ID *= *"\(.*\)"/\1/p' FyneApp.toml)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p dist

# copy_papers FOLDER
copy_papers() {
	install -m 644 LICENSE "$1/LICENSE.txt"
	install -m 644 resources/notices.txt "$1/NOTICES.txt"
}

# fyne_package TARGET works in a copy, since the fyne tool writes among the sources and edits FyneApp.toml.
fyne_package() {
	mkdir "$work/source"
	cp -R app docs importers model resources solver main.go FyneApp.toml go.mod go.sum "$work/source"
	(cd "$work/source" && "$root/bin/fyne" package --target "$1" --release)
}

# build_cli FILE builds the command line alone, which needs no library at all.
build_cli() {
	CGO_ENABLED=0 go build -trimpath -ldflags '-s -w' -o "$1" .
}

# linux_tree PREFIX lays out the program, its menu entry, its icons and its file type.
linux_tree() {
	install -D -m 755 "$work/trunkline" "$1/bin/trunkline"
	install -D -m 644 "$here/linux/trunkline.desktop" "$1/share/applications/$id.desktop"
	install -D -m 644 "$here/linux/trunkline-mime.xml" "$1/share/mime/packages/trunkline.xml"
	install -D -m 644 resources/icon/trunkline.png "$1/share/icons/hicolor/256x256/apps/trunkline.png"
	install -D -m 644 resources/icon/trunkline.svg "$1/share/icons/hicolor/scalable/apps/trunkline.svg"
	mkdir -p "$1/share/bash-completion/completions" "$1/share/zsh/vendor-completions" "$1/share/fish/vendor_completions.d"
	"$work/trunkline" completion bash >"$1/share/bash-completion/completions/trunkline"
	"$work/trunkline" completion zsh >"$1/share/zsh/vendor-completions/_trunkline"
	"$work/trunkline" completion fish >"$1/share/fish/vendor_completions.d/trunkline.fish"
}

package_deb() {
	tree=$work/deb
	architecture=$(dpkg --print-architecture)
	linux_tree "$tree/usr"
	install -D -m 644 resources/notices.txt "$tree/usr/share/doc/trunkline/copyright"
	mkdir "$tree/DEBIAN" "$work/debian"
	touch "$work/debian/control" # dpkg-shlibdeps insists on one
	depends=$(cd "$work" && dpkg-shlibdeps --warnings=0 -O deb/usr/bin/trunkline)
	sed -e "s/@VERSION@/$version/" -e "s/@ARCHITECTURE@/$architecture/" -e "s/@DEPENDS@/${depends#*=}/" \
		-e "s/@SIZE@/$(du -sk "$tree/usr" | cut -f 1)/" "$here/linux/control" >"$tree/DEBIAN/control"
	(cd "$tree" && find usr -type f -exec md5sum {} + >DEBIAN/md5sums)
	dpkg-deb --root-owner-group -Zgzip --build "$tree" "dist/trunkline_${version}_$architecture.deb" >/dev/null
	echo "Wrote dist/trunkline_${version}_$architecture.deb"
}

package_tarball() {
	name=trunkline-$version-linux-$(go env GOARCH)
	linux_tree "$work/$name"
	build_cli "$work/$name/bin/trunkline-cli"
	copy_papers "$work/$name"
	install -m 755 "$here/linux/install.sh" "$work/$name"
	tar -C "$work" --owner=0 --group=0 -czf "dist/$name.tar.gz" "$name"
	echo "Wrote dist/$name.tar.gz"
}

package_linux() {
	CGO_ENABLED=1 go build -ldflags '-s -w' -o "$work/trunkline" .
	if command -v dpkg-deb >/dev/null; then
		package_deb
	else
		echo "There is no dpkg-deb here, so no .deb is made."
	fi
	package_tarball
}

package_windows() {
	name=trunkline-$version-windows-amd64
	echo "The first build for Windows compiles the window toolkit again, which takes about five minutes."
	mkdir "$work/$name"
	(export GOARCH=amd64 CC=x86_64-w64-mingw32-gcc && fyne_package windows)
	mv "$work/source/Trunkline.exe" "$work/$name/trunkline.exe"
	# A console does not wait for a windowed program. It prefers a .com to an .exe, and waits for that.
	(export GOOS=windows GOARCH=amd64 && build_cli "$work/$name/trunkline.com")
	copy_papers "$work/$name"
	sed 's/$/\r/' "$here/README-windows.txt" >"$work/$name/README.txt"
	rm -f "dist/$name.zip"
	(cd "$work" && zip -qr "$root/dist/$name.zip" "$name")
	echo "Wrote dist/$name.zip"
}

package_macos() {
	name=trunkline-$version-macos-$(go env GOARCH)
	fyne_package darwin
	app=$work/source/Trunkline.app
	copy_papers "$app/Contents/Resources"
	codesign --force --sign - "$app" # Apple's own processors run nothing unsigned
	ditto -c -k --keepParent "$app" "dist/$name.zip"
	echo "Wrote dist/$name.zip"
}

"package_$2"
