# shellcheck shell=bash
# Finds and installs tools. They go by the names of their Debian packages.

# What comes from conda-forge stays in the checkout.
TOOLS=$PWD/build/tools

say() { echo "dev: $*" >&2; }
die() {
  say "$@"
  exit 1
}
has() { command -v "$1" >/dev/null; }
tool() { "node_modules/.bin/$1" "${@:2}"; }

has_header() {
  local prefix
  for prefix in /usr /usr/local /opt/homebrew; do
    [[ -e $prefix/include/$1 ]] && return
  done
  return 1
}

is_installed() {
  case $1 in
    g++) has "${CXX:-c++}" ;;
    ninja-build) has ninja ;;
    emscripten) has em++ ;;
    nodejs) has node ;;
    graphviz) has dot ;;
    coq) has coqc ;;
    time) [[ -x /usr/bin/time ]] ;;
    chromium) has chromium || has chromium-browser || has google-chrome ;;
    firefox-esr) has firefox-esr || has firefox ;;
    webkit2gtk-driver) has WebKitWebDriver ;;
    xvfb) has xvfb-run ;;
    dbus-x11) has dbus-launch ;;
    tao-pegtl-dev) has_header tao/pegtl.hpp ;;
    nlohmann-json3-dev) has_header nlohmann/json.hpp ;;
    libcli11-dev) has_header CLI/CLI.hpp ;;
    libstb-dev) has_header stb/stb_image_write.h ;;
    libutf8proc-dev) has_header utf8proc.h ;;
    catch2) has_header catch2 ;;
    libclang-rt-dev) has clang && compgen -G "$(clang -print-resource-dir)/lib/*/libclang_rt.fuzzer*" >/dev/null ;;
    texlive-latex-base) has pdflatex ;;
    texlive-pictures) has kpsewhich && kpsewhich tikz.sty >/dev/null ;;
    texlive-science) has kpsewhich && kpsewhich ebproof.sty >/dev/null ;;
    *) has "$1" ;;
  esac
}

# CMake downloads the libraries that a system lacks, and ccache only saves time.
is_optional() { [[ $1 =~ ^(tao-pegtl-dev|nlohmann-json3-dev|libcli11-dev|libstb-dev|libutf8proc-dev|catch2|ccache)$ ]]; }

apt_get() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@")
  if ((EUID == 0)); then "${apt[@]}"; else sudo "${apt[@]}"; fi
}

can_use_apt() { has apt-get && { ((EUID == 0)) || has sudo; }; }

apt_install() {
  can_use_apt || die "as root, run: apt-get install --no-install-recommends $*"
  say "installing with apt-get: $*"
  apt_get update
  apt_get install -y --no-install-recommends "$@"
}

# conda_install FOLDER PACKAGE: the mark tells a whole installation from one that was interrupted or moved.
conda_install() {
  [[ -e $1/installed && $(<"$1/installed") == "$1 $2" ]] && return
  say "installing $2 from conda-forge into ${1#"$PWD"/}/"
  rm -rf "$1"
  micromamba create --quiet --yes --prefix "$1" --override-channels --channel conda-forge "$2" >&2 ||
    die "micromamba could not install $2."
  echo "$1 $2" >"$1/installed"
}

need() {
  local name missing=() required=()
  for name in "$@"; do
    [[ " ${missing[*]:-} " == *" $name "* ]] || is_installed "$name" || missing+=("$name")
  done
  ((${#missing[@]})) || return 0
  if has apt-get; then
    apt_install "${missing[@]}"
    return
  fi
  for name in "${missing[@]}"; do
    is_optional "$name" || required+=("$name")
  done
  ((${#required[@]} == 0)) || die "please install these (named as Debian does), then try again: ${required[*]}"
}

is_recent_node() {
  [[ $1 =~ ([0-9]+)\.([0-9]+) ]] && ((BASH_REMATCH[1] > 20 || (BASH_REMATCH[1] == 20 && BASH_REMATCH[2] >= 19)))
}

has_recent_node() { has node && is_recent_node "$(node --version)"; }

apt_node_version() { LC_ALL=C apt-cache policy nodejs | sed -n 's/^ *Candidate: \([0-9]\)/\1/p'; }

apt_has_recent_node() {
  can_use_apt || return
  # A new container has no lists of packages yet.
  [[ $(apt_node_version) ]] || apt_get update
  is_recent_node "$(apt_node_version)"
}

# Call it before any other `need`, so that a job that cannot get Node installs nothing.
need_node() {
  local own=$TOOLS/node found="Node is missing"
  if has node; then found="Node $(node --version) is too old"; fi
  if has_recent_node && has npm; then
    return
  elif has micromamba || [[ -e $own/installed ]]; then
    conda_install "$own" nodejs=24
    PATH=$own/bin:$PATH
  # An old Node that is on the PATH might hide apt's.
  elif has_recent_node || { ! has node && apt_has_recent_node; }; then
    need nodejs npm
  else
    die "$found: install Node 20.19 or later from nodejs.org, or install micromamba and ./dev will fetch it."
  fi
}

check_chosen_emscripten() {
  [[ $RACETRACK_EMSCRIPTEN =~ ^[0-9]+(\.[0-9]+)*$ ]] || die "RACETRACK_EMSCRIPTEN must be a version, such as 3.1.58."
  has micromamba || [[ -e $TOOLS/emscripten-$RACETRACK_EMSCRIPTEN/installed ]] ||
    die "RACETRACK_EMSCRIPTEN needs micromamba."
}

need_node_modules() {
  need_node
  [[ -e node_modules/.package-lock.json && ! package-lock.json -nt node_modules/.package-lock.json ]] && return
  say "installing the npm packages of package-lock.json into node_modules/"
  npm ci --include=dev --ignore-scripts --no-audit --no-fund >&2
}
