# shellcheck shell=bash
# The builds. Each has its own folder under build/.

CORE_TOOLS=(cmake ninja-build ccache tao-pegtl-dev nlohmann-json3-dev libcli11-dev libstb-dev)
NATIVE_TOOLS=("${CORE_TOOLS[@]}" g++ libutf8proc-dev)
WASM_TOOLS=("${CORE_TOOLS[@]}")
if [[ ${RACETRACK_EMSCRIPTEN:-} ]]; then check_chosen_emscripten; else WASM_TOOLS+=(emscripten); fi

export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
# So that ccache serves every checkout, and precompiled headers too.
export CCACHE_BASEDIR=$PWD CCACHE_NOHASHDIR=1 CCACHE_SLOPPINESS=pch_defines,time_macros

# exclusively FOLDER COMMAND...: two builds in one folder would spoil each other.
exclusively() {
  mkdir -p "$1"
  if has flock; then flock "$1" "${@:2}"; else "${@:2}"; fi
}

# configure FOLDER CMAKE_COMMAND...: runs CMake unless the folder was configured in the same way.
configure() {
  local folder=$1 line=("${@:2}" -S "$PWD" -B "$1" -G Ninja --log-level=WARNING)
  if has ccache; then line+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  [[ -e $folder/configured && $(<"$folder/configured") == "${line[*]}" ]] && return
  exclusively "$folder" "${line[@]}" >&2
  echo "${line[*]}" >"$folder/configured"
}

# compile FOLDER TARGET...
compile() { exclusively "$1" cmake --build "$1" --target "${@:2}" >&2; }

# build_native [TARGET...]
build_native() {
  need "${NATIVE_TOOLS[@]}"
  configure build/native cmake -DCMAKE_BUILD_TYPE=Release -DRACETRACK_UNITY=ON -DRACETRACK_BUILD_TESTS=OFF
  compile build/native all "$@"
  mkdir -p build/bin
  ln -f build/native/bin/racetrack* build/bin/
}

# Compiles the Coq library into build/proofs, unless it is there already.
build_proofs() {
  need coq
  local file sums
  sums=$(coqc --version && cksum core/proofs/*)
  [[ -e build/proofs/compiled && $(<build/proofs/compiled) == "$sums" ]] && return
  rm -rf build/proofs
  mkdir -p build/proofs
  cp core/proofs/*.v build/proofs/
  while read -r file; do
    (cd build/proofs && coqc -q -Q . Racetrack "$file")
  done < <(grep '\.v$' core/proofs/_CoqProject)
  echo "$sums" >build/proofs/compiled
}

# CMake keeps the compiler that it first saw in a folder.
forget_other_emscripten() {
  local current
  current="$(command -v em++) $(em++ -dumpversion)"
  [[ -e build/wasm/emscripten && $(<build/wasm/emscripten) == "$current" ]] && return
  rm -rf build/wasm
  mkdir -p build/wasm
  echo "$current" >build/wasm/emscripten
}

# build_wasm TARGET...
build_wasm() {
  if [[ ${RACETRACK_EMSCRIPTEN:-} ]]; then
    local chosen=$TOOLS/emscripten-$RACETRACK_EMSCRIPTEN
    conda_install "$chosen" "emscripten=$RACETRACK_EMSCRIPTEN"
    # It brings its own Clang, Node and Python, which are for this build alone.
    local -x PATH=$chosen/bin:$PATH
  fi
  need "${WASM_TOOLS[@]}"
  forget_other_emscripten
  # Debian's Emscripten looks for its JavaScript tools where only Debian's Node finds them.
  local -x NODE_PATH=${NODE_PATH:+$NODE_PATH:}/usr/share/nodejs
  configure build/wasm emcmake cmake -DCMAKE_BUILD_TYPE=Release -DRACETRACK_UNITY=ON
  compile build/wasm "$@"
}

build_site() {
  need_node_modules
  build_wasm racetrack_core racetrack_first
  tool vite build web --logLevel warn --mode single
  tool vite build web --logLevel warn
  cp NOTICES.txt build/site/
}

build_package() {
  need_node_modules
  build_wasm racetrack_core racetrack_cli
  tool tsc --project wasm/tsconfig.package.json
}
