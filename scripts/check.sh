# shellcheck shell=bash
# The linters and the tests.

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

# step NAME COMMAND...: a failure is noted and the run goes on, so that one run shows all that is wrong.
step() {
  local TIMEFORMAT="dev: $1 took %0R s (%0U s user, %0S s system)"
  say "$1"
  # In a condition, Bash would ignore `set -e` within the command.
  set +e
  time (
    set -e
    "${@:2}"
  )
  local status=$?
  set -e
  ((status == 0)) || failed+=("$1")
}

run_tests() {
  local stages=" ${*:-lint unit node browser packages} " stage tools=() failed=()
  for stage in $stages; do
    case $stage in
      lint) tools+=(catch2 clang-format clang-tidy shellcheck) ;;
      unit) tools+=(catch2) ;;
      node) tools+=("${WASM_TOOLS[@]}" coq spin graphviz texlive-latex-base texlive-science) ;;
      browser) tools+=("${WASM_TOOLS[@]}" coq chromium firefox-esr webkit2gtk-driver xvfb xauth dbus-x11) ;;
      packages) tools+=("${WASM_TOOLS[@]}" git) ;;
      *) die "there is no stage '$stage'; the stages are lint, unit, node, browser and packages." ;;
    esac
  done
  need_node_modules
  need "${NATIVE_TOOLS[@]}" "${tools[@]}"

  if [[ $stages == *" node "* || $stages == *" packages "* ]]; then
    step "native build" build_native racetrack_describe
    step "package build" build_package
  fi
  if [[ $stages == *" node "* ]]; then step "Coq library" build_proofs; fi
  if [[ $stages == *" browser "* ]]; then step "site build" build_site; fi
  if [[ $stages == *" unit "* ]]; then step "sanitizer build" build_unit_tests; fi
  ((${#failed[@]} == 0)) || die "failed: ${failed[*]}"

  for stage in $stages; do
    case $stage in
      lint)
        step clang-format check_cpp_format
        step Prettier tool prettier --log-level warn --check .
        step shellcheck shellcheck -x dev .ci/run scripts/*.sh tests/*/*.sh
        step tsc tool tsc
        step ESLint tool eslint --max-warnings 0 .
        step clang-tidy check_cpp_tidy
        ;;
      unit) step "C++ tests" build/sanitized/bin/racetrack_tests ;;
      node) step "Node tests" tool vitest run --project node ;;
      browser) step "browser tests" tool playwright test --config tests/browser ;;
      packages) step "package tests" tool vitest run --project packages ;;
    esac
  done
  ((${#failed[@]} == 0)) || die "failed: ${failed[*]}"
  say "all passed in $SECONDS s"
}
