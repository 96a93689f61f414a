# shellcheck shell=bash
# Drives Prazo's real window on a display of its own. window-checks.sh and window-pictures.sh source this.
# The screen is read with tesseract, so that things are found by their words.
set -euo pipefail

bin=$(realpath "${PRAZO_BIN:-bin}")
work=$(mktemp -d)
desktop=() prazo=""

export HOME=$work/home LANG=C.UTF-8 LANGUAGE=en FYNE_THEME=light FYNE_SCALE=1 OMP_THREAD_LIMIT=1
unset XDG_CONFIG_HOME XDG_CACHE_HOME XDG_DATA_HOME WAYLAND_DISPLAY DBUS_SESSION_BUS_ADDRESS LC_ALL LC_MESSAGES
mkdir "$HOME"

clean_up() {
	local status=$?
	[ $status = 0 ] || [ -z "$prazo" ] || import -window root "$work/failure.png" || true
	# shellcheck disable=SC2086 # there may be no window
	kill $prazo "${desktop[@]}" 2>/dev/null || true
	wait
	if [ $status = 0 ]; then rm -rf "$work"; else echo "The files and failure.png are in $work" >&2; fi
}
trap clean_up EXIT
trap 'exit 130' INT TERM

fail() {
	echo "FAILED: $*" >&2
	exit 1
}

# eventually WHAT COMMAND... gives COMMAND a minute to succeed, or PATIENCE seconds.
eventually() {
	local what=$1 deadline=$((SECONDS + ${PATIENCE:-60}))
	shift
	until "$@"; do
		((SECONDS < deadline)) || fail "$what"
		sleep 0.3
	done
}

start_desktop() {
	Xvfb -displayfd 3 -screen 0 1280x720x24 -nolisten tcp 3>"$work/display" 2>"$work/desktop.log" &
	desktop+=($!)
	eventually "the display starts" test -s "$work/display"
	DISPLAY=:$(<"$work/display")
	export DISPLAY
	openbox --sm-disable --startup "touch $work/managed" &>>"$work/desktop.log" &
	desktop+=($!)
	eventually "the window manager starts" test -e "$work/managed"
}

find_window() { window=$(xdotool search --onlyvisible --name 'Prazo$' 2>/dev/null); }

start_prazo() {
	"$bin/prazo" "$@" &>>"$work/prazo.log" &
	prazo=$!
	eventually "the window opens" find_window
	xdotool windowactivate --sync "$window"
}

has_ended() { ! kill -0 "$prazo" 2>/dev/null; }

quit_prazo() {
	press ctrl+q
	eventually "Prazo quits without a question" has_ended
	wait "$prazo" || fail "Prazo ends with status $?"
	prazo=""
}

press() { xdotool key --delay 120 "$@"; }
write() { xdotool type --delay 25 -- "$1"; }

# Positions are in pixels from the window's top left corner.
point() { xdotool mousemove --window "$window" "$1" "$2" sleep 0.2; }
click() { point "$1" "$2" && xdotool click "${3:-1}" sleep 0.4; }
park_pointer() { point 640 2; }

# drag X Y DX leaves the button down, until drop.
drag() {
	point "$1" "$2"
	xdotool mousedown 1
	for fifth in 1 2 3 4 5; do point $(($1 + $3 * fifth / 5)) "$2"; done
}
drop() { xdotool mouseup 1 sleep 0.4; }

# The parts of the window, to read no more than is needed.
whole=1280x690+0+0 scenario_bar=190x40+0+82 foot=1280x30+0+660 panel=330x420+945+235 middle=900x600+190+40 bars=450x350+500+280
names=260x380+0+255 hint=680x30+300+523

# read_screen PART prints a line for each word there: x, y and the word. The contrast varies, so that
# a word that is misread is not misread at every try.
read_screen() {
	local left top
	IFS=+ read -r _ left top <<<"$1"
	import -silent -window "$window" -crop "$1" +repage ppm:- |
		convert - -colorspace Gray -filter Catrom -resize 200% -level "0,$((100 - RANDOM % 4 * 8))%" -depth 8 pgm:- |
		tesseract - - --psm 11 --dpi 192 tsv 2>/dev/null |
		awk -F'\t' -v left="$left" -v top="$top" '$1 == 5 { print left + int(($7 + $9 / 2) / 2), top + int(($8 + $10 / 2) / 2), $12 }'
}

# locate PART TEXT sets x and y to where TEXT first begins. Only letters and digits count.
locate() {
	local place
	place=$(read_screen "$1" | awk -v text="$2" '
		function bare(s) { s = tolower(s); gsub(/[^a-z0-9]/, "", s); gsub(/0/, "o", s); gsub(/[1i]/, "l", s); return s }
		bare($3) != "" { at[length(seen) + 1] = $1 " " $2; seen = seen bare($3) }
		END { for (i = 1; i <= length(seen); i++) if (i in at && index(substr(seen, i), bare(text)) == 1) { print at[i]; exit } }')
	[ -n "$place" ] && read -r x y <<<"$place"
}

see() { eventually "the window shows “$2”" locate "$1" "$2"; }
click_on() { see "$1" "$2" && click "$x" "$y"; }

# choose MENU ITEM
choose() {
	click_on 500x34+0+0 "$1"
	click_on 640x660+0+30 "$2"
}

# name_file PATH answers the dialog that asks where to write, and waits for the file.
name_file() {
	see "$hint" "Pick a folder"
	write "$1"
	press Return
	eventually "$1 is written" test -s "$1"
}

# open_example TITLE waits until its plan is made.
open_example() {
	click_on 560x600+620+60 "$1"
	see "$foot" "lots planned in"
}

# fill_in_breakdown has the third machine down for 16 hours from the second morning of the gearbox shop.
fill_in_breakdown() {
	press ctrl+r
	see "$middle" "A machine is down"
	write "2027-01-05 10:00"
	press Tab Tab Tab Right Right Right Tab Tab
	write 16
}

has_gone_on() { locate "$foot" "Went on from" || locate "$foot" "No better plan"; }

# add_overtime_scenario leaves the Scenarios view on show.
add_overtime_scenario() {
	press ctrl+d
	see "$middle" "It starts as a copy"
	write Overtime
	press Return
	see "$foot" "is a copy of"
	choose Scenario "Add overtime"
	see "$middle" "a week instead of"
	press shift+Tab space
	eventually "the run ends" has_gone_on
	press ctrl+6
	see "$whole" "List the differences"
}

# find_load sets x and y to a load of several lots in the oven of the bicycle works, zoomed in far enough to read it.
find_load() {
	press w ctrl+equal ctrl+equal
	see "$names" "Ageing oven"
	local row=$y
	eventually "a load of several lots is on the Gantt" load_or_pan "$row"
}

load_or_pan() {
	locate "850x16+330+$(($1 - 8))" lots && return
	drag 900 250 -400 && drop && false
}

# open_tree shows the components of the latest order.
open_tree() {
	press ctrl+2
	click_on 160x100+1120+190 Components
	see "$whole" "is made of"
}

# ask_promise PRODUCT QUANTITY [WANTED] waits for the whole answer.
ask_promise() {
	press ctrl+k
	see 700x24+0+198 "Wanted by"
	[ -z "${3:-}" ] || { click 600 237 && press ctrl+a && write "$3"; }
	click 200 237 && press ctrl+a && write "$1" && press Return
	press ctrl+a && write "$2" && press Return
	see "$foot" "This is a preview"
}

find_remedies() {
	choose Plan "What would help"
	see "$foot" "Nothing has been changed"
	see "$whole" "helps most"
}

# write_advice PATH
write_advice() {
	click_on 220x44+780+194 "Page for management"
	name_file "$1"
}

# picture FILE
picture() { import -silent -window "$window" "$1"; }
