#!/bin/bash
# Table 5.2 of Figueiroa (2021) at 100 jobs: fix-and-optimize against the whole models, on one thread as there.
# TIME, METHODS and MACHINES choose another limit, or some of the columns or rows.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

inputs=() options=(--methods "${METHODS:-avalos,mpa,fixopt-ip,fixopt-mpa}" --time "${TIME:-10s}" --threads 1)
for machines in ${MACHINES:-10 15 20 25 30}; do
	if [ -d "${DATA:-}/parallel-machines" ]; then
		inputs+=("$DATA/parallel-machines/I_100_${machines}_"*.txt)
		options+=(--format vallada)
	else
		inputs+=("$work/100x$machines.xlsx")
		"$PRAZO" generate parallel-machines -o "$work/100x$machines.xlsx" --param jobs=100 --param machines="$machines" >/dev/null
	fi
done
"$PRAZO" compare "${inputs[@]}" "${options[@]}"
