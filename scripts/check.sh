# shellcheck shell=bash
# The linters and the tests.

LOGS=build/logs

cpp_sources() { find core wasm tests -name '*.cpp' -o -name '*.hpp'; }

format_sources() {
  need_node_modules
  need clang-format
  cpp_sources | xargs clang-format -i
  tool prettier --log-level warn --write .
}

check_cpp_format() { cpp_sources | xargs clang-format --dry-run --Werror; }

check_cpp_tidy() {
  configure build/tidy cmake -DRACETRACK_UNITY=ON
  cmake --build build/tidy --target build.ninja >/dev/null
  node -p 'require("./build/tidy/compile_commands.json").map(({ file }) => file).join("\0")' | tr -d '\n' |
    xargs -0 -n 1 -P "$CMAKE_BUILD_PARALLEL_LEVEL" clang-tidy --quiet -p build/tidy 2>&1 |
    sed '/^[0-9]* warnings* generated/d'
}

build_unit_tests() {
  configure build/sanitized cmake -DRACETRACK_UNITY=ON -DRACETRACK_SANITIZE=ON -DRACETRACK_WERROR=ON \
    -DCMAKE_CXX_FLAGS='-Og -g1'
  compile build/sanitized racetrack_tests
}

quick_tests() {
  need "${NATIVE_TOOLS[@]}" catch2
  configure build/quick cmake -DCMAKE_CXX_FLAGS='-Og -g'
  compile build/quick racetrack_tests
  build/quick/bin/racetrack_tests "$@"
}

# step NAME COMMAND...: prints its output in one piece. A failure is noted and the run goes on, so that one run
# shows all that is wrong.
step() {
  local TIMEFORMAT="dev: $1 took %0R s (%0U s user, %0S s system)" log="$LOGS/$1.log" status
  # In a condition, Bash would ignore `set -e` within the command.
  set +e
  { time (
    set -e
    "${@:2}"
  ); } &>"$log" </dev/null
  status=$?
  set -e
  exclusively "$LOGS" cat "$log"
  ((status == 0)) || echo "$1" >>"$LOGS/failed"
}

built() { ! grep -qs ' build$' "$LOGS/failed"; }
wants() { [[ $STAGES == *" $1 "* ]]; }

browser_lane() {
  wants browser || return 0
  step "site build" build_site
  if built; then step "browser tests" tool playwright test --config tests/browser; fi
}

# The package tests come last, since `npm pack` builds anew what the Node tests run.
node_lane() {
  wants node || wants packages || return 0
  step "native build" build_native racetrack_describe
  step "package build" build_package
  if wants node; then step "first module build" build_wasm racetrack_first; fi
  if wants node; then step "Coq library build" build_proofs; fi
  if built && wants node; then step "Node tests" tool vitest run --project node; fi
  if built && wants packages; then step "package tests" tool vitest run --project packages; fi
}

source_lane() {
  if wants lint; then
    step clang-format check_cpp_format
    step Prettier tool prettier --log-level warn --check .
    step shellcheck shellcheck -x dev .ci/run scripts/*.sh tests/*/*.sh
    step tsc tool tsc
    step ESLint tool eslint --max-warnings 0 .
  fi
  if wants unit; then step "sanitizer build" build_unit_tests; fi
  if wants unit && built; then step "C++ tests" build/sanitized/bin/racetrack_tests; fi
  if wants lint; then step clang-tidy check_cpp_tidy; fi
}

run_tests() {
  local STAGES=" ${*:-lint unit node browser packages} " stage tools=()
  for stage in $STAGES; do
    case $stage in
      lint) tools+=(catch2 clang-format clang-tidy shellcheck) ;;
      unit) tools+=(catch2) ;;
      node) tools+=("${WASM_TOOLS[@]}" coq spin graphviz jq texlive-latex-base texlive-pictures texlive-science) ;;
      browser) tools+=("${WASM_TOOLS[@]}" coq chromium firefox-esr webkit2gtk-driver xvfb xauth dbus-x11) ;;
      packages) tools+=("${WASM_TOOLS[@]}" git chromium) ;;
      *) die "there is no stage '$stage'; the stages are lint, unit, node, browser and packages." ;;
    esac
  done
  need_node_modules
  need "${NATIVE_TOOLS[@]}" "${tools[@]}"

  rm -rf "$LOGS"
  mkdir -p "$LOGS"
  # Two lanes use this folder, so it is set up first.
  if wants node || wants browser || wants packages; then build_wasm build.ninja; fi
  say "running${STAGES% } side by side; each step reports when it ends, and writes to $LOGS/ meanwhile"
  # In a pipeline and not with `&`, after which they would ignore Ctrl+C.
  { browser_lane >&3 | node_lane >&3 | source_lane; } 3>&1
  [[ ! -e $LOGS/failed ]] || die "failed: $(paste -sd, "$LOGS/failed" | sed 's/,/, /g')"
  say "all passed in $SECONDS s"
}
