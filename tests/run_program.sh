#!/usr/bin/env bash
# Usage: run_program.sh HORNC interpreted|compiled NAME.pl
#
# Runs a test program in a scratch copy of its folder and compares what it prints with NAME.out.
#
#   NAME.in          is its standard input, if present
#   NAME.err         each line must occur in its standard error, if present
#   % flags: ...     in the first five lines, gives options for hornc (quoted as in a shell)
#   % status: N      in the first five lines, gives the exit status, which is otherwise 0
#
# HORNC_TEST_FLAGS holds further options for every program.
set -euo pipefail
export HORNC_VERIFY=1

hornc=$(realpath "$1")
way=$2
name=$(basename "$3" .pl)

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$(dirname "$3")" "$scratch/work"
cd "$scratch/work"

setting() { sed -n "1,5s/^% $1: *//p" "$name.pl"; }

mapfile -t flags < <(xargs -r printf '%s\n' <<<"${HORNC_TEST_FLAGS:-} $(setting flags)")
[[ $way == compiled ]] || flags=(--interpret "${flags[@]}")
input=/dev/null
[[ ! -f $name.in ]] || input=$name.in
expected_status=$(setting status)

status=0
HORNC_CACHE_DIR=$scratch/cache CXXFLAGS="-Wall -Wextra -Werror ${CXXFLAGS:-}" \
  "$hornc" run "$name.pl" "${flags[@]}" <"$input" >../stdout 2>../stderr || status=$?

failed=0
diff -u --label expected --label actual "$name.out" ../stdout || failed=1
if [[ $status != "${expected_status:-0}" ]]; then
  echo "exit status $status, expected ${expected_status:-0}"
  failed=1
fi
if [[ -f $name.err ]]; then
  while IFS= read -r line || [[ -n $line ]]; do
    grep -qF -- "$line" ../stderr || { echo "missing from standard error: $line" && failed=1; }
  done <"$name.err"
fi
((failed == 0)) || head -n 100 ../stderr
exit $failed
