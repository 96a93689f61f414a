#!/bin/bash
# Makes the manual's pictures from the real window.
# usage: window-pictures.sh FOLDER
# shellcheck source=tools/scripts/window-driver.sh
. "$(dirname "$0")/window-driver.sh"

folder=${1:?usage: window-pictures.sh FOLDER}
mkdir -p "$work/pictures" "$folder"

keep() { convert "$work/shot.png" -strip +dither -colors 255 -quality 95 "png8:$work/pictures/$1.png"; }

shoot() {
	park_pointer
	sleep 1 # for tips and highlights to fade
	picture "$work/shot.png"
	keep "$1"
}

restart_prazo() {
	kill "$prazo" && wait "$prazo" || true # rather than answer whether to save
	rm -rf "$HOME/.cache/prazo" "$HOME/.config/prazo"
	start_prazo "$@"
}

start_desktop
start_prazo
see "$whole" "Gearbox shop"
shoot start

# The examples' own folders are sound, so one is spoilt to show what faults look like.
cp -r "$(dirname "$0")/../../assets/examples/gearbox-shop" "$HOME/My plant"
sed -i '3s/Pinion 18T/Pinion 81T/; 5s/,145,/,many,/' "$HOME/My plant/Orders.csv"
press ctrl+o
see "$middle" "For a folder of CSV"
write "$HOME/My plant"
press Return
see "$whole" "is not a number"
shoot faults

choose File "Recent files"
open_example "Gearbox shop"
add_overtime_scenario
shoot scenarios

press ctrl+1
click_on "$scenario_bar" "Original"
fill_in_breakdown
shoot replan

press Escape

# The guide's own sheet, and its shifts.
printf '%s\n' 'Order,Machine,Time (h),Due' 1001,Saw,2,2027-03-02 1001,Lathe,5,2027-03-02 1002,Lathe,3,2027-03-01 >"$HOME/orders.csv"
restart_prazo "$HOME/orders.csv"
see "$whole" "The plan starts at"
click 1200 134 && press ctrl+a && write "2027-03-01 08:00"
see "$whole" "Is this what the file says"
shoot import
click 1210 52 # Import
see "$whole" "Ready to plan"
choose Plan "Shifts and holidays"
click_on 200x40+130+140 "The whole shop"
click 424 220 && press ctrl+a && write 08:00
click 493 220 && press ctrl+a && write 17:00
click_on "$whole" "Copy Monday"
click 542 436 # the cross beside Sunday
click 542 400 # and Saturday
see "$whole" "Open 45 h"
shoot shifts

restart_prazo --example
see "$foot" "lots planned in"

press ctrl+i
see "$panel" "Step"
shoot why-late
press Escape Escape

press d period
shoot window
point 150 400 && xdotool click --repeat 20 --delay 50 5
shoot crews

press ctrl+4
shoot capacity
open_tree
shoot components
press ctrl+9
shoot purchases

ask_promise "Cargo bike" 12
shoot promise
find_remedies
shoot advice
write_advice "$work/advice.pdf"
pdftoppm -png -singlefile -scale-to 1100 "$work/advice.pdf" "$work/shot"
keep advice-page

cp "$work"/pictures/*.png "$folder"
