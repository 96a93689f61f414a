#!/bin/bash
# A planner's day in the real window, in a small shop and then in a factory. Each step is checked on the screen, or in a workbook saved after it.
# usage: window-test.sh [FOLDER]    FOLDER gets a picture of each step
# shellcheck source=tools/scripts/window-checks.sh
. "$(dirname "$0")/window-checks.sh"

started() { lots "$1" | awk -F'|' '$7 < 28 && $9 > 28'; } # under way at Now, in hours from Start

start_desktop
start_prazo
open_example "Gearbox shop"
save_as planned
expect "a new plan has no pins" count pins planned 0
passed "open an example and plan it"

press ctrl+0
see "$bars" "SO-41"
bar=("$x" "$y")
drag "${bar[@]}" 150
passed "hold a bar"
drop
see "$foot" "Other lots moved"
save_as dragged
expect "the drag changes the plan" differ lots planned dragged
expect "the drag pins one lot" count pins dragged 1
passed "drop it"

press ctrl+z
save_as undone
expect "Undo restores the plan and the tables" same contents planned undone
passed "undo the drag"

click "${bar[@]}"
press ctrl+l
save_as pinned-by-key
expect "the key pins one lot" count pins pinned-by-key 1
press ctrl+l
save_as unpinned-by-key
expect "the key unpins it" count pins unpinned-by-key 0
choose Edit "Pin or unpin"
save_as pinned-by-menu
expect "the menu pins the same lot" same pins pinned-by-key pinned-by-menu
click "${bar[@]}" 3
click_on "300x400+${bar[0]}+280" "Unpin"
save_as unpinned-by-menu
expect "the bar's menu unpins it" count pins unpinned-by-menu 0
press ctrl+z
save_as pinned
expect "Undo pins it again" same pins pinned-by-key pinned
expect "pinning moves nothing" same lots planned pinned
passed "pin and unpin, by key and by menu"

fill_in_breakdown
passed "describe a breakdown"
press Return
see "$foot" "Replanned from"
see "$panel" "What moved"
save_as replanned
expect "Now is 5 January at 10:00" has_row replanned Settings '^Now\|(46392\.4166|2027-01-05 10:00)'
expect "Lathe 2 is down for 16 hours" has_row replanned Downtime '^Lathe 2\|(46392\.4166[0-9]*\|46393\.0833|2027-01-05 10:00\|2027-01-06 02:00)'
expect "replanning changes the plan" differ lots pinned replanned
expect "the pinned lot stays pinned to its machine" grep -qF "$(pins pinned | cut -d'|' -f1-4)" <(pins replanned)
expect "started lots keep their machines and starts" cmp -s <(started pinned | cut -d'|' -f1-7) <(started replanned | cut -d'|' -f1-7)
passed "replan"

for format in "Gantt as PNG:png" "Gantt as SVG:svg" "Export as JSON:json"; do
	choose File "${format%:*}"
	name_file "$HOME/export.${format#*:}"
done
expect "the PNG is a picture with bars" test "$(identify -format %k "$HOME/export.png")" -gt 20
expect "the SVG names the machines" grep -q '>Lathe 2<' "$HOME/export.svg"
check "$HOME/replanned.xlsx" "$HOME/export.json"
passed "export PNG, SVG and JSON"

latest=$(jq -er '.orders | max_by(.lateness) | select(.lateness > 0) | .order' "$HOME/export.json") || fail "an order is late"
press Escape Escape ctrl+i
see "$panel" "Why is $latest late?"
see "$panel" "runs"
passed "ask why $latest is late"

press Escape Escape
add_overtime_scenario
save_as compared
expect "the first scenario is saved" has_row compared "Prazo scenarios" '^Original\|'
expect "the second scenario is saved" has_row compared "Prazo scenarios" '^Overtime\|'
expect "the second has other hours" test "$(rows compared Calendars)" != "$(rows replanned Calendars)"
expect "the second has another plan" differ lots replanned compared
expect "the first keeps its plan" test "$(rows compared 'S1 Plan')" = "$(rows replanned Plan)"
passed "compare two scenarios"

quit_prazo
start_prazo "$HOME/compared.xlsx"
see "$foot" "plan stored in the file"
see "$scenario_bar" "Original"
save_as reopened
expect "the reopened work is the same" same contents compared reopened
passed "quit, reopen and save again"

click_on "$scenario_bar" "Original"
cp "$HOME/reopened.xlsx" "$HOME/before.xlsx"
press ctrl+s
eventually "Save replaces the open file" differ lots before reopened
expect "the first scenario has its plan" same lots replanned reopened
expect "the first scenario has its pins" same pins replanned reopened
passed "go back to the first scenario, and save in place"

quit_prazo
start_prazo --example
see "$foot" "lots planned in"
save_as factory
point 150 400 && xdotool click --repeat 20 --delay 50 5 && park_pointer
see "$names" "Assemblers"
see "$names" "Cargo jig"
passed "plan the first example, a factory with crews and tools"

point 150 400 && xdotool click --repeat 20 --delay 50 4 && park_pointer
find_load
drag "$x" "$y" 120
see 900x34+0+628 "would"
drop
see "$foot" "Pinned a load of"
save_as fired
expect "the drag pins every lot of the load" test "$(pins fired | grep -c 'Ageing oven')" -ge 2
passed "drag a load"

press ctrl+z
save_as unfired
expect "Undo restores the factory" same contents factory unfired
open_tree
see "$whole" "Made"
passed "undo it, and open the tree of an order"

click_on 700x40+0+148 Purchases
see "$whole" "Order by"
click_on 400x44+880+188 "PDF to print"
name_file "$HOME/purchases.pdf"
choose File "Export as JSON"
name_file "$HOME/factory.json"
pdftotext "$HOME/purchases.pdf"
bought=$(jq -er '[.purchases[].product] | unique[]' "$HOME/factory.json") || fail "the factory has something to buy"
while read -r component; do
	expect "the purchase list has $component" grep -qF "$component" "$HOME/purchases.txt"
done <<<"$bought"
passed "print the purchase list"

quit_prazo
start_prazo "$HOME/fired.xlsx"
see "$foot" "plan stored in the file"
save_as refired
expect "the reopened factory is the same" same contents fired refired
passed "reopen the factory"

quit_prazo
echo "PASS"
