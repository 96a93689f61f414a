#!/bin/bash
# Other systems' exports in the real window: each is imported as it is and planned, and next week's then opens by the remembered mapping.
# usage: window-exports.sh [FOLDER [SYSTEM...]]    FOLDER gets a picture of each step; the systems are those of importers/testdata/exports
# shellcheck source=tools/scripts/window-checks.sh
. "$(dirname "$0")/window-checks.sh"

exports=$(realpath "$(dirname "$0")/../../importers/testdata/exports")
systems=("${@:2}")
[ $# -gt 1 ] || mapfile -t systems < <(find "$exports" -mindepth 1 -maxdepth 1 ! -name clean -printf '%f\n' | sort)

# figures WORKBOOK prints the machine time and the lateness that a simple rule gives, which tell of all the times and due dates.
figures() {
	for objective in machine-time tardiness; do
		"$bin/prazo-cli" solve "$1" --method edd --set "Objective=$objective" --json 2>/dev/null |
			awk -F'[:,]' '$1 ~ /"value"/ { printf "%.2f\n", $2; exit }' || true
	done
}

has_clean_work() { [ -n "$(figures "$HOME/$1.xlsx")" ] && [ "$(figures "$HOME/$1.xlsx")" = "$(figures "$exports/clean/$2")" ]; }

start_desktop
for system in "${systems[@]}"; do
	began=$SECONDS
	start_prazo "$exports/$system/week-1"/*
	see 330x130+950+190 "Is this what the file says"
	passed "$system: the guesses need no change"
	click 1210 52 # Import
	see "$whole" "Ready to plan"
	press ctrl+Return
	see "$foot" "lots planned in"
	passed "$system: planned after $((SECONDS - began)) s"
	save_as "$system"
	expect "$system has the work of the clean tables" has_clean_work "$system" week-1
	quit_prazo

	rm "$HOME/$system.xlsx" # or the next export would be offered as an update of it
	start_prazo "$exports/$system/week-2"/*
	see "$whole" "Ready to plan"
	press ctrl+shift+s
	name_file "$HOME/next.xlsx"
	see "$foot" "Saved as"
	expect "next week's has the work of the clean tables" has_clean_work next week-2
	passed "$system: next week's opens by the mapping"
	quit_prazo
	rm "$HOME/next.xlsx"
done
