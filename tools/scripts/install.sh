#!/bin/sh
# Installs the unpacked package that this file is in, or removes an installed one. PREFIX defaults to ~/.local.
#   ./install.sh [PREFIX]
#   ./install.sh --remove [PREFIX]
set -eu

fail() {
	echo "$1" >&2
	exit 1
}

action=install
case "${1-}" in
--remove) action=remove && shift ;;
-*) fail "usage: install.sh [--remove] [PREFIX]" ;;
esac
prefix=${1:-$HOME/.local}
case "$prefix" in
/*) ;;
"~"/*) prefix=$HOME/${prefix#*/} ;; # make passes PREFIX=~/x on as it is
*) prefix=$PWD/$prefix ;;
esac
package=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd -P)
home=$prefix/lib/prazo
launcher=$prefix/share/applications/prazo.desktop

# remove spares the files that it did not install, such as a plan exported beside an example.
remove() {
	if [ -f "$home/.installed" ]; then
		while IFS= read -r file; do rm -f "$home/$file"; done <"$home/.installed"
		rm "$home/.installed"
		find "$home" -depth -type d -empty -delete
	fi
	rm -f "$prefix/bin/prazo" "$prefix/bin/prazo-cli" "$launcher"
}

if [ $action = remove ]; then
	[ -f "$home/.installed" ] || fail "Prazo is not installed in $prefix."
	remove
	echo "Prazo is removed from $prefix. The files that you added and your preferences are kept."
	exit
fi

[ -f "$package/prazo-cli" ] || fail "This is not an unpacked package for Linux or macOS. From the source, use make install."
[ ! -f "$package/.installed" ] || fail "This is the installed copy. Run install.sh from a newly unpacked package."
remove
mkdir -p "$home" "$prefix/bin"
(cd "$package" && find . ! -type d) >"$home/.installed"
cp -R "$package/." "$home"
ln -s ../lib/prazo/prazo-cli "$prefix/bin/prazo-cli"

if [ -d "$home/Prazo.app" ]; then
	ln -s ../lib/prazo/Prazo.app/Contents/MacOS/prazo "$prefix/bin/prazo"
else
	ln -s ../lib/prazo/prazo "$prefix/bin/prazo"
	mkdir -p "$(dirname "$launcher")"
	# The menu may not have PREFIX/bin on its PATH, so the launcher gets whole paths, escaped as its format asks.
	quoted=$(printf '%s' "$home/prazo" | sed 's/[\\"`$]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
	{
		grep -v -e '^Exec=' -e '^Icon=' "$home/prazo.desktop"
		printf 'Exec="%s" %%F\nIcon=%s\n' "$quoted" "$home/prazo.png"
	} >"$launcher"
fi

echo "Prazo is installed in $home, with its examples and manual."
case ":$PATH:" in
*":$prefix/bin:"*) ;;
*) echo "To start prazo and prazo-cli by name, add $prefix/bin to your PATH." ;;
esac
