#!/bin/bash
# Tables 7 and 10 of Souza (2022): the models on small instances, and the heuristics on large ones, on one thread.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# instance SIZE PRODUCTS MACHINES PERIODS DEMAND OPTIONS names the paper's instance, or generates one like it.
instance() {
	local name=$1-T1-D$5-O$6-L1
	if [ -d "${DATA:-}/lot-sizing/$name" ]; then
		echo "$DATA/lot-sizing/$name"
	else
		"$PRAZO" generate lot-sizing -o "$work/$name.xlsx" --param products="$2" --param machines="$3" --param periods="$4" \
			--param demand="$5" --param options="$6" >/dev/null
		echo "$work/$name.xlsx"
	fi
}

small=() large=()
for level in 1 2 3; do
	small+=("$(instance P 3 2 2 $level $level)")
	large+=("$(instance G 10 8 4 $level $level)")
done
"$PRAZO" compare "${small[@]}" --methods glsp-fjs,tsp-fjs,fjs-ls --time 5s --threads 1
"$PRAZO" compare "${large[@]}" --methods ht1,ht2,ht3,hk1,hj1,hi1,hi1-fo --time 5s --threads 1 --param warm=no
