#!/bin/bash
# Has a native HiGHS read the LP and MPS files of each paper's models, and compares its optimum with Prazo's.
# usage: native-highs.sh [HIGHS]    HIGHS is the program, such as conda-forge's; by default it is looked for on the path
set -euo pipefail
highs=${1:-highs} prazo=${PRAZO:-bin/prazo-cli} work=$(mktemp -d) failed=0
trap 'rm -rf "$work"' EXIT

printf 'mip_rel_gap = 0\nlog_file = %s\n' "$work/log" >"$work/options"

# check METHOD SHAPE PARAMETER...
check() {
	local method=$1 shape=$2 ours theirs
	"$prazo" generate "$shape" -o "$work/$method" "${@:3}" >/dev/null
	for kind in lp mps; do
		ours=$("$prazo" solve "$work/$method" --method "$method" --param warm=no --time 60s --write-model "$work/model.$kind" --json 2>/dev/null | jq .value)
		theirs=$("$highs" --model_file "$work/model.$kind" --solution_file "$work/solution" --options_file "$work/options" >/dev/null &&
			awk '/^Model status/ { getline; optimal = $0 == "Optimal" } /^Objective/ && optimal { print $2; exit }' "$work/solution")
		printf '%-14s %-3s  Prazo %-10s native %s\n' "$method" $kind "$ours" "$theirs"
		awk -v a="$ours" -v b="${theirs:-x}" 'BEGIN { exit !(b != "x" && (a - b) ^ 2 < 1e-6) }' || failed=1
	done
}

for method in rabadi vallada avalos; do check $method parallel-machines --param jobs=6 --param machines=2; done
for method in orders-milp spam; do check $method order-scheduling --param orders=4 --param machines=2; done
check flowshop-milp flow-shop --param jobs=6 --param machines=3
check hybrid-milp hybrid-flow-shop --param jobs=3 --param machines=2 --param latest-due=200
for method in fjs-ls tsp-fjs; do check $method lot-sizing --param products=2 --param machines=2 --param periods=2; done
exit $failed
