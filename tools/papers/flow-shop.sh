#!/bin/bash
# Table 3.12 of Vasquez (2017), for its smallest size: five heuristics on ten instances, at the tightest and the loosest due date.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for due in 1 4; do
	echo "100 jobs, 5 machines, due date $due"
	"$PRAZO" generate flow-shop -o "$work/$due" --count 10 --param jobs=100 --param machines=5 --param due=$due >/dev/null
	"$PRAZO" compare "$work/$due"/* --methods she-r6,she-pt6,she-pi6,she-mt6,she-mi6 --time 60s | sed -n '/^Means/,$p'
done
