#!/bin/bash
# Asks the example factory for a date and for advice in the real window, and checks the answers in the files that it writes.
# usage: window-questions.sh [FOLDER]
# shellcheck source=tools/scripts/window-checks.sh
. "$(dirname "$0")/window-checks.sh"

earliest_date=320x28+26+299 answer=350x345+10+262 start="2027-01-04 06:00"

# read_promise sets promised to the date on the first card, in seconds.
read_promise() {
	local words
	words=$(read_screen "$earliest_date" | sort -n | cut -d' ' -f3 | tr -d '\n')
	[[ $words =~ ([0-9]+)(Jan|Feb|Mar)([0-9]{2}:[0-9]{2})$ ]] &&
		promised=$(date -ud "${BASH_REMATCH[1]} ${BASH_REMATCH[2]} 2027 ${BASH_REMATCH[3]}" +%s)
}

# finish WORKBOOK ORDER prints the end of its last lot, in seconds. The Plan sheet counts hours from the start.
finish() {
	rows "$1" Plan | awk -F'|' -v order="$2" -v start="$(date -ud "$start" +%s)" '
		$1 == order && $9 > end { end = $9 }
		END { printf "%.0f\n", start + end * 3600 }'
}

within_a_minute() { (($1 - $2 < 60 && $2 - $1 < 60)); }
tables() { for sheet in Machines Tools Crews Overtime Stock Products; do rows "$1" "$sheet"; done; }

start_desktop
start_prazo --example
see "$foot" "lots planned in"
save_as before

ask_promise "Cargo bike" 12
see "$answer" "Limited by"
eventually "the card has a date" read_promise
passed "ask for 12 cargo bikes: $(date -ud "@$promised" '+%a %-d %b %H:%M')"

click 125 632 # Accept
see "$foot" "is in the plan"
save_as accepted
expect "the order is a row of Orders" has_row accepted Orders '^New 1\|.*Cargo bike\|12\|'
expect "the order finishes when it was promised" within_a_minute "$promised" "$(finish accepted "New 1")"
passed "accept the order, which finishes as promised"

press ctrl+z
save_as undone
expect "Undo restores the tables and the plan" same contents before undone
passed "undo it"

# So many bicycles fit in two weeks only at the cost of other orders.
ask_promise "City bike" 100 2027-01-18
click_on "$answer" "Wanted by"
see "$answer" "Would slip"
see "$answer" "SO-7"
save_as asked
expect "asking changes nothing" same contents before asked
passed "see who would slip for a wanted date"

find_remedies
passed "find remedies"

write_advice "$HOME/advice.pdf"
page=$(pdftotext -layout "$HOME/advice.pdf" -)
expect "the advice is one page" test "$(pdfinfo "$HOME/advice.pdf" | awk '/^Pages/ { print $2 }')" = 1
for words in "What would help" "of 240" Bottleneck "Remedies tried"; do
	expect "the page has “$words”" grep -qF "$words" <<<"$page"
done
best=$(awk '/^ *Remedy, and what it takes/ { below = 1; next } below && /[a-z]/ { sub(/^ +/, ""); sub(/  .*/, ""); print; exit }' <<<"$page")
expect "the page has a remedy" test -n "$best"
see 520x40+15+245 "$best"
passed "write the page for management, which begins with “$best”"

click_on 140x44+990+194 "As a workbook"
name_file "$HOME/advice.xlsx"
expect "the workbook has that remedy" grep -qF "$best" <(rows advice "What would help")
passed "write it as a workbook"

click_on 200x420+1070+238 "Make it a scenario"
see "$whole" "List the differences"
save_as remedied
expect "the scenario is named after the first remedy" grep -qF "${best:0:30}" <(rows remedied "Prazo scenarios")
expect "the remedy is in its tables" differ tables before remedied
passed "make a scenario of it"

quit_prazo
echo "PASS"
