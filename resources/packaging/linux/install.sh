#!/bin/sh
# install.sh [--remove] [PREFIX]
# Copies Trunkline, its menu entry and its file type under PREFIX, which is ~/.local unless given.
set -eu

remove=false
case ${1:-} in
--remove) remove=true && shift ;;
-*) echo "Usage: install.sh [--remove] [PREFIX]" >&2 && exit 2 ;;
esac
prefix=$(realpath -m "${1:-$HOME/.local}")
cd "$(dirname "$0")"
[ "$prefix" != "$(pwd -P)" ] || { echo "Give a PREFIX other than this folder." >&2; exit 2; }

find bin share -type f | while read -r file; do
	rm -f "$prefix/$file"
	$remove && continue
	mkdir -p "$prefix/${file%/*}"
	case $file in
	# A menu does not always have PREFIX/bin on its path.
	*.desktop) { grep -v '^Exec=' "$file" && printf 'Exec="%s" %%F\n' "$prefix/bin/trunkline"; } >"$prefix/$file" ;;
	*) cp "$file" "$prefix/$file" ;;
	esac
done
update-mime-database "$prefix/share/mime" 2>/dev/null || true
update-desktop-database "$prefix/share/applications" 2>/dev/null || true

if $remove; then
	echo "Removed Trunkline from $prefix."
else
	echo "Installed $prefix/bin/trunkline. Trunkline is now in the applications menu."
fi
