#!/usr/bin/env bash
# Usage: tests/fuzz/run.sh [SECONDS [FORMAT...]]
# Fuzzes each reader in turn, and the elaborator as `families`, under ASan and UBSan, for 600 seconds each by default.
# It stops at the first finding and saves its input in build/fuzz/findings. Once the fault is mended, a small
# input belongs in tests/fuzz/inputs, which the unit tests read. The bytes of `families` are choices and no
# text: run build/fuzz/bin/fuzz_families on them with RACETRACK_FUZZ_SHOW=1 to see it.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-600}
shift || true
formats=("$@")
[[ ${#formats[@]} -gt 0 ]] || formats=(session kmc mpstk mpstk-global scribble local-types dot markdown subtyping families)
if [[ ! $seconds =~ ^[1-9][0-9]*$ ]]; then
  echo "fuzz: '$seconds' is not a number of seconds." >&2
  exit 2
fi
for format in "${formats[@]}"; do
  if [[ $format != families && ! -d tests/fuzz/inputs/$format ]]; then
    echo "fuzz: there is no reader '$format'; choose session, kmc, mpstk, mpstk-global, scribble, local-types, dot, markdown, subtyping or families." >&2
    exit 2
  fi
done

build=build/fuzz
cmake -S . -B $build -G Ninja --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only" \
  -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache || true)" \
  -DRACETRACK_FUZZ=ON -DRACETRACK_UNITY=ON -DRACETRACK_SANITIZE=ON -DRACETRACK_BUILD_TESTS=OFF -DRACETRACK_BUILD_PROGRAM=OFF
cmake --build $build --target "${formats[@]/#/fuzz_}"

for format in "${formats[@]}"; do
  seeds=()
  [[ $format == families ]] || seeds+=("tests/fuzz/inputs/$format")
  [[ $format != session ]] || seeds+=(tests/cases)
  [[ $format != scribble ]] || seeds+=(tests/cases/reports tests/cases/dialects)
  mkdir -p "$build/corpus/$format" $build/findings
  echo "fuzz: $format, for $seconds seconds"
  "$build/bin/fuzz_$format" -max_total_time="$seconds" -max_len=1024 -timeout=20 \
    -verbosity=0 -print_funcs=0 -print_final_stats=1 \
    -dict=tests/fuzz/tokens.dict -artifact_prefix="$build/findings/$format-" "$build/corpus/$format" "${seeds[@]}"
done
