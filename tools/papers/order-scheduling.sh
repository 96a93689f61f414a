#!/bin/bash
# Tables 9, 10, 16 and 17 of Antonioli (2021): mean RDI on a few small and a few large instances.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# compare ORDERS MACHINES TIME METHODS
compare() {
	echo "$1 orders, $2 machines, $3 a run"
	"$PRAZO" generate order-scheduling -o "$work/$1" --count 5 --param orders="$1" --param machines="$2" >/dev/null
	"$PRAZO" compare "$work/$1"/* --time "$3" --methods "edd,fp,fp-s,omdd,omdd-s,$4"
}

compare 8 3 8s spam,orders-milp
compare 20 5 8s spam,orders-milp,jpo,jpo-spam
