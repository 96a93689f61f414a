#!/bin/bash
# Table 4 of Leite & Pereira: the three rules on 100 instances of each size, and the model on a few of the smallest.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# compare JOBS MACHINES COUNT METHODS adds each method's mean tardiness, which is the paper's measure.
compare() {
	echo "$1 jobs, up to $2 machines a stage"
	"$PRAZO" generate hybrid-flow-shop -o "$work/$1-$3" --count "$3" --param jobs="$1" --param machines="$2" >/dev/null
	"$PRAZO" compare "$work/$1-$3"/* --methods "$4" --time 10s | tr -d , | awk -v count="$3" '
		/^Means/ { means = 1 }
		!means && $2 ~ /^[0-9.]+$/ { total[$1] += $2 }
		means { print $0, ($1 in total ? sprintf("  mean tardiness %.1f", total[$1] / count) : "") }'
}

for size in "5 3" "10 3" "15 5" "20 5" "30 5" "50 5"; do
	# shellcheck disable=SC2086 # it is two arguments
	compare $size 100 edd,spt,prtta
done
compare 5 3 10 prtta,hybrid-milp
compare 10 3 5 prtta,hybrid-milp
