#!/bin/bash
# Two mornings in the real window: a plant's export becomes a workbook, and the next day's export updates it.
# usage: window-mornings.sh [FOLDER [EXPORT [NEXT]]]    FOLDER gets a picture of each step
# EXPORT is a flat sheet with dates, and NEXT the same a day later. Without them, two are made up. Without NEXT, EXPORT comes again.
# shellcheck source=tools/scripts/window-checks.sh
. "$(dirname "$0")/window-checks.sh"

# made_up FIRST LAST MORE prints the export of a press shop. Every seventh order is MORE pieces larger.
made_up() {
	awk -v first="$1" -v last="$2" -v more="$3" 'BEGIN {
		print "Prod. order,Material,Order qty,Die,Needed on,Planned start,Machine,Setup time (h),Processing time (h)"
		for (n = first; n <= last; n++) {
			part = n % 12; pieces = 200 + n * 37 % 9 * 50 + (n % 7 ? 0 : more)
			printf "%d,Bracket %c,%d,Die %d,2027-03-%02d,2027-03-%02d,Press %d,1,%g\n",
				7000 + n, 65 + part, pieces, part % 8, 2 + n / 6, 1 + n / 4, 1 + part % 4, pieces / 100
		}
	}'
}

if [ -n "${2:-}" ]; then
	monday=$HOME/monday.${2##*.} tuesday=$HOME/tuesday.${2##*.}
	cp "$2" "$monday" && cp "${3:-$2}" "$tuesday"
else
	monday=$HOME/monday.csv tuesday=$HOME/tuesday.csv
	made_up 1 60 0 >"$monday" && made_up 4 66 100 >"$tuesday"
fi

tables=170x400+0+225 dialog=520x600+380+40 counts=640x60+150+105 effect=340x200+790+225 remap=170x34+555+583

# type_row CELL...
type_row() {
	write "$1"
	for cell in "${@:2}"; do press Tab && write "$cell"; done
	press Return
}

add_table() {
	click_on 170x60+0+610 "Add table"
	eventually "the table $1 is on offer" find_or_scroll "$1"
	click "$x" "$y"
	see "$foot" "adding the table"
}

find_or_scroll() { locate "$dialog" "$1" || { point 640 400 && xdotool click --repeat 3 5 && false; }; }

# save COPY replaces the plant's workbook, and keeps a copy to compare.
save() {
	press ctrl+s
	see "$foot" "Saved as"
	check "$HOME/plant.xlsx"
	cp "$HOME/plant.xlsx" "$HOME/$1.xlsx"
}

# is_asked cancels the question.
is_asked() {
	see "$middle" "Save your work first"
	press Escape
}

pick_file() {
	press "$1"
	see "$hint" "For a folder"
	write "$2"
	press Return
}

# click_beside PART TEXT DX is for a filled button, whose white letters cannot be read.
click_beside() { locate "$1" "$2" && click $((x + $3)) "$y"; }

# Update is disabled while the dialog works out what has been typed.
press_update() { click_beside "$remap" "Change the mapping" 210 || true && locate "$foot" "Updated from"; }

move_now() { click 1050 144 && press ctrl+a && write "$(at 30)"; }

orders() { rows "$1" Orders | cut -d'|' -f1 | sort -u; }
typed() { rows "$1" Calendars && rows "$1" Downtime && rows "$1" Machines | grep Day; }
has_copy() { compgen -G "$HOME/.config/prazo/unsaved/*.work" >/dev/null; }

# at HOURS is a time after Start.
at() { date -ud "1899-12-30 + $start days + $1 hours" "+%F %H:%M"; }

# Each export is also read by itself on the command line, to compare with.
"$bin/prazo-cli" mapping "$monday" >"$work/mapping.json" 2>/dev/null
for day in monday tuesday; do
	"$bin/prazo-cli" solve "${!day}" --mapping "$work/mapping.json" --method edd -o "$HOME/$day-alone.xlsx" &>"$work/solve.log"
done
start=$(rows monday-alone Settings | awk -F'|' '$1 == "Start" { print int($2) }')
machine=$(rows monday-alone Machines | awk -F'|' 'NR == 1 { print $1 }')
new=$(comm -13 <(orders monday-alone) <(orders tuesday-alone) | wc -l)
gone=$(comm -23 <(orders monday-alone) <(orders tuesday-alone) | wc -l)

start_desktop
start_prazo "$monday"
see "$whole" "Is this what the file says"
click 1210 52 # Import
see "$whole" "Ready to plan"
passed "Monday: import the export"

press ctrl+8
add_table Calendars
type_row Day Mon-Sun 06:00 22:00
click_on "$tables" Machines
click_on 500x50+170+610 "Add column"
click_on "$dialog" "A calendar of"
see "$foot" "adding the column"
type_row Day
add_table Downtime
type_row "$machine" "$(at 54)" "$(at 62)"
press ctrl+Return
see "$foot" "lots planned in"
passed "type in shifts and a downtime, and plan"

press ctrl+8
click_on 400x44+880+188 "Read again"
is_asked
choose File "Export as JSON"
name_file "$HOME/monday.json"
press ctrl+q
is_asked
eventually "there is a recovery copy" has_copy
passed "Read again and Quit ask first, even after an export"

kill -9 "$prazo"
wait "$prazo" 2>/dev/null || true
start_prazo
eventually "the lost work is offered" click_beside "$dialog" "Ask next time" 150
see "$foot" "The work is back"
save_as plant
check "$HOME/plant.xlsx" "$HOME/monday.json"
cp "$HOME/plant.xlsx" "$HOME/evening.xlsx"
expect "the shifts, the downtime and the machine's calendar are saved" count typed evening 3
passed "recover from a crash, and save"

quit_prazo
expect "no recovery copy is left" test -z "$(has_copy && echo yes)"
start_prazo
pick_file ctrl+o "$tuesday"
see "$middle" "Open it by itself"
passed "Tuesday: the export is offered for the workbook"

click_on "$middle" "Update plant"
see "$counts" "Changed orders"
move_now
see "$effect" "Under way"
passed "see what would change, and move Now on"

eventually "the update is taken" press_update
see "$foot" "Orders: $new new"
see "$foot" "changed, $gone gone"
save updated
expect "the orders are Tuesday's" same orders updated tuesday-alone
expect "what was typed in is kept" same typed updated evening
expect "Now is Tuesday at 06:00" has_row updated Settings "^Now\|($(at 30)|$((start + 1))\.25)"
expect "Monday's work is taken as done" has_row updated Progress '\|yes\|'
expect "less is left to do" test "$(lots updated | wc -l)" -lt "$(lots tuesday-alone | wc -l)"
expect "no lot ends before Now" test -z "$(lots updated | awk -F'|' '$9 <= 30')"
expect "the past is no heap of pins" count pins updated 0
passed "update: $new orders are new, and $gone gone"

press ctrl+z
see "$foot" "Undone: the update"
save undone
expect "one Undo takes the update back" same contents evening undone
press ctrl+shift+z
see "$foot" "Redone"
save redone
expect "Redo brings it back" same contents updated redone
passed "undo and redo it"

pick_file ctrl+u "$tuesday"
see 400x80+270+360 "No order is new"
move_now
see "$effect" "stays as it is"
passed "the same export again changes nothing"

press Escape
press ctrl+Return
eventually "the run ends" has_gone_on
save improved
expect "planning on keeps what was typed in" same typed improved evening
quit_prazo
start_prazo "$HOME/plant.xlsx"
see "$foot" "plan stored in the file"
passed "plan on, save, quit and reopen"

quit_prazo
echo "PASS"
