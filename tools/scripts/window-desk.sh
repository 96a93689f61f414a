#!/bin/bash
# Six everyday tasks in the real window, each in at most three actions, on the example factory and on a shop of 5,000 orders.
# An action is a click, a key, or typing a name. What the window then shows is checked against the plan's JSON.
# usage: window-desk.sh [FOLDER [SHOP]]    SHOP is a folder of CSV files with groups and tools, instead of the generated shop
# shellcheck source=tools/scripts/window-checks.sh
. "$(dirname "$0")/window-checks.sh"

summary=900x40+0+188 chart_foot=900x34+0+628 rows_part=190x380+0+250

# The system's viewer is stood in for by one that keeps the file.
mkdir "$work/path"
cat >"$work/path/xdg-open" <<'END'
#!/bin/bash
path=${1#file://}
cp "${path//%20/ }" "$HOME/printed.pdf"
END
chmod +x "$work/path/xdg-open"
PATH=$work/path:$PATH

ask() { jq -er "$@" "$HOME/plan.json"; }
search() { press ctrl+f && write "$1" && sleep 0.5; }
show_all() { press ctrl+1 Escape ctrl+shift+f w Home; }

# six_tasks SHOP
six_tasks() {
	local group machines first product order tool
	group=$(awk -F, 'NR == 3 { second = $2 } $2 == "Lathes" { lathes = $2 } END { print lathes ? lathes : second }' "$1/Machines.csv")
	machines=$(awk -F, -v group="$group" '$2 == group { print $1 }' "$1/Machines.csv" | jq -Rsc 'split("\n")[:-1]')
	first=$(jq -r '.[0]' <<<"$machines")
	"$bin/prazo-cli" solve "$1" --method edd -o "$HOME/plan.xlsx" -o "$HOME/plan.json" &>"$work/solve.log" || fail "$1 is planned"
	order=$(ask '.orders | max_by(.lateness).order')
	product=$(awk -F, -v order="$order" 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i } $at["Order"] == order { print $at["Product"]; exit }' "$1/Orders.csv")
	tool=$(ask '[.lots[].tool // empty][0]')
	start_prazo "$HOME/plan.xlsx"
	see "$foot" "plan stored in the file"

	search "$group" && press Return
	see "$summary" "Lots: $(ask --argjson them "$machines" '[.lots[] | select(.machine | IN($them[]))] | length') of"
	see "$rows_part" "$first"
	passed "this week on $group"

	show_all
	search "$product"
	click_on 340x120+830+188 "Late orders of"
	see "$summary" "Orders: $(late_orders_of "$1" "$product") of"
	see "$whole" Lateness
	passed "the late orders of $product"

	show_all
	search "$order" && press Return
	see "$summary" "Lots: $(ask --arg it "$order" '[.lots[] | select(.order == $it)] | length') of"
	see "$chart_foot" "$order is finished"
	passed "follow $order"

	show_all
	search "$tool" && press Return
	see "$summary" "Tool: $tool"
	see 200x90+0+310 "$tool"
	passed "where $tool is"

	show_all
	rm -f "$HOME/printed.pdf"
	see "$rows_part" "$first"
	local row=("$x" "$y")
	click "${row[@]}" 3
	click_on 560x690+0+0 "Print tomorrow"
	eventually "the list reaches the viewer" test -s "$HOME/printed.pdf"
	expect "the list is that of $first" grep -qF "$first" <(pdftotext "$HOME/printed.pdf" -)
	expect "the list has no other machine's page" test "$(pdfinfo "$HOME/printed.pdf" | awk '/^Pages/ { print $2 }')" -le 2
	passed "print tomorrow's list for $first"

	click "${row[@]}" 3
	click_on 560x690+0+0 "Add a Saturday"
	sleep 1
	if locate "$middle" "are not in on Saturday"; then click 756 394; fi # With the crews
	see "$foot" "repaired"
	save_as saturdays
	expect "a calendar has a Saturday" has_row saturdays Calendars 'Sat'
	expect "$first has another calendar" test "$(rows saturdays Machines | grep "^$first|")" != "$(rows plan Machines | grep "^$first|")"
	passed "add a Saturday shift to $group"
	quit_prazo
	rm "$HOME"/*.xlsx
}

# late_orders_of SHOP PRODUCT
late_orders_of() {
	awk -F, -v product="$2" 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i } $at["Product"] == product { print $at["Order"] }' "$1/Orders.csv" |
		sort -u | grep -cxFf <(ask '.orders[] | select(.lateness > 0).order')
}

large=${2:-$work/large}
[ -n "${2:-}" ] || "$bin/prazo-cli" generate workshop --param orders=5000 --param machines=120 -o "$large" >/dev/null

start_desktop
six_tasks "$(dirname "$0")/../../assets/examples/bicycle-works"
six_tasks "$large"
echo "PASS"
