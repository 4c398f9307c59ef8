#!/usr/bin/env bash
# Usage: clang_runtime.sh HORNC FOLDER [CMAKE_OPTION...]
#
# Builds only the runtime with clang in Release, in FOLDER, and runs programs against it that leave
# C++ frames by exceptions and by jumps, which is where compilers differ most.
set -euo pipefail

hornc=$1
folder=$2
root=$(realpath "$(dirname "$0")/../..")

cmake -S "$root" -B "$folder" -G Ninja -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_BUILD_TYPE=Release \
  -DHORNC_EXECUTABLE="$hornc" -DHORNC_BUILD_TESTS=OFF -DHORNC_INSTALL=OFF "${@:3}"
cmake --build "$folder" --parallel "$(nproc)" --target hornc_runtime

# A hornc links with the runtime that lies beside it.
mkdir -p "$folder/bin"
cp "$hornc" "$folder/bin/hornc"
ln -sfn "$root/runtime/include" "$folder/include"

for name in control/constructs cases/overflow_is_catchable cases/deep_recursion cases/gc_forward_loop \
  database/updates; do
  echo "$name"
  CXX=clang++-19 "$root/tests/run_program.sh" "$folder/bin/hornc" compiled \
    "$root/tests/language/$name.pl"
done
