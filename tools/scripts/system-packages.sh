#!/bin/sh
# Makes sure that the system has what a part of the build needs.
# On Debian it installs what is missing; elsewhere it says what to install.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

case "$1" in
solver)
	has node && has npm && exit
	debian="nodejs npm"
	advice="Node.js and npm, to fetch the HiGHS solver"
	;;
windows)
	# On Windows itself the compiler is the window's.
	case "$(uname -s)" in MINGW* | MSYS* | UCRT*) exit ;; esac
	has x86_64-w64-mingw32-gcc && exit
	debian="gcc-mingw-w64-x86-64"
	advice="mingw-w64, to build for Windows"
	;;
desktop)
	has Xvfb && has openbox && has xdotool && has import && has tesseract && has unzip && has jq && has pdftotext && exit
	debian="xvfb libgl1-mesa-dri openbox xdotool imagemagick tesseract-ocr tesseract-ocr-eng unzip jq poppler-utils"
	advice="Xvfb, openbox, xdotool, ImageMagick, tesseract, unzip, jq and pdftotext, to drive the window"
	;;
window)
	debian="gcc libc6-dev pkg-config libgl1-mesa-dev xorg-dev libxkbcommon-dev xz-utils"
	case "$(uname -s)" in
	Linux)
		has gcc && has xz && has pkg-config && pkg-config --exists gl x11 xcursor xi xinerama xrandr xxf86vm xkbcommon && exit
		advice="gcc, xz, pkg-config and the development packages of OpenGL, X11 and xkbcommon (on Debian: $debian)"
		;;
	Darwin)
		xcode-select -p >/dev/null 2>&1 && exit
		advice="Apple's command line tools: xcode-select --install"
		;;
	*)
		has gcc && exit
		advice="gcc (on Windows, MSYS2's mingw-w64-ucrt-x86_64-gcc)"
		;;
	esac
	;;
esac

if ! has apt-get; then
	echo "Prazo's build needs $advice. Install that, then run make again." >&2
	exit 1
fi
sudo=""
[ "$(id -u)" = 0 ] || sudo=sudo
echo "Installing $debian"
$sudo apt-get update
# shellcheck disable=SC2086 # the list is meant to split
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $debian
