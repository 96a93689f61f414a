# shellcheck shell=bash
# What the window's tests have in common: steps, and checks of the workbooks saved in the home folder.
# A test's first argument is the folder for a picture of each step.
# shellcheck source=tools/scripts/window-driver.sh
. "$(dirname "$0")/window-driver.sh"

pictures=${1:-} steps=0

passed() {
	echo "ok  $1"
	steps=$((steps + 1))
	[ -z "$pictures" ] || { mkdir -p "$pictures" && picture "$pictures/$(printf %02d $steps).png"; }
}

sheets() { unzip -p "$HOME/$1.xlsx" xl/workbook.xml | grep -o '<sheet name="[^"]*' | cut -d'"' -f2; }

# rows WORKBOOK SHEET prints the rows below the headings, with a | after each cell. Dates are Excel's numbers.
rows() {
	local place
	place=$(sheets "$1" | grep -nxF "$2" | cut -d: -f1) || return 0
	unzip -p "$HOME/$1.xlsx" "xl/worksheets/sheet$place.xml" | tr -d '\n' |
		sed 's/<\/sheetData>.*//; s/<\/row>/\n/g; s/<\/c>/|/g; s/<[^>]*>//g' | tail -n +2
}

contents() { sheets "$1" | sort | while read -r sheet; do echo "$sheet" && rows "$1" "$sheet"; done; }
lots() { rows "$1" Plan | cut -d'|' -f1-9 | sort; }
pins() { rows "$1" Pins; }

same() { [ "$("$1" "$2")" = "$("$1" "$3")" ]; }
differ() { ! same "$@"; }
count() { [ "$("$1" "$2" | wc -l)" = "$3" ]; }
has_row() { grep -qE "$3" <<<"$(rows "$1" "$2")"; }
expect() { "${@:2}" || fail "$1"; }

check() { "$bin/prazo-cli" check "$1" "${2:-$1}" &>"$work/check.log" || fail "the plan in ${2:-$1} keeps every rule"; }

save_as() {
	press ctrl+shift+s
	name_file "$HOME/$1.xlsx"
	see "$foot" "Saved as"
	check "$HOME/$1.xlsx"
}
