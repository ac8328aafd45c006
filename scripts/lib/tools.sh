# The scripts source this file to find or install the tools that they need. Tools go into a cache of
# their own, so that the machine's toolchain stays as it is.

cd "$(dirname "${BASH_SOURCE[0]}")/../.."
cache=${WELLFOLDED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/wellfolded}
wasm_target=wasm32-unknown-unknown
export PATH="$cache/tools/bin:$PATH"
# The folder of Debian's compiler for wasm32. It is empty if the usual compiler has that target.
wasm_bin=

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

is_taken() { (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

# Prints the first port from 8080 on which nothing listens.
free_port() {
  local port=8080
  while is_taken $port; do port=$((port + 1)); done
  echo $port
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_install() {
  has apt-get || fail "please install these, then run this again: $*"
  say "Installing Debian packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# Installs the commands that are missing. The arguments are pairs of a command and its Debian package.
need_commands() {
  local missing=()
  while (($#)); do
    has "$1" || missing+=("$2")
    shift 2
  done
  ((${#missing[@]} == 0)) || apt_install "${missing[@]}"
}

# Sets up this shell to compile for wasm32. A user's RUSTFLAGS are meant for the host, and would replace
# the flags in .cargo/config.toml. CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS adds to those.
use_wasm_compiler() {
  unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS
  PATH=${wasm_bin:+$wasm_bin:}$PATH
}

# Runs one command with the compiler for wasm32.
for_wasm() (
  use_wasm_compiler
  exec "$@"
)

need_wasm_target() {
  has cargo || fail "Rust is needed: see https://rustup.rs"
  [[ -d $(rustc --print target-libdir --target $wasm_target) ]] && return
  if [[ ! -e $cache/debian-rust/ready ]]; then
    say "Adding the $wasm_target target with rustup"
    local limit=()
    has timeout && limit=(timeout 120)
    has rustup && ${limit[@]+"${limit[@]}"} rustup target add $wasm_target && return
    say "rustup could not add it; building it from Debian's Rust packages into $cache"
    source scripts/lib/debian-rust.sh
    install_debian_rust "$cache/debian-rust"
  fi
  wasm_bin=$cache/debian-rust/bin
}

# Compiles a tool without optimisation, since these tools take far longer to compile than to run.
cargo_install() {
  local crate=$1 version=$2
  shift 2
  say "Compiling $crate $version into $cache (once; it takes minutes)"
  CARGO_PROFILE_DEV_DEBUG=0 CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false \
    cargo install --quiet --debug --root "$cache/tools" --version "$version" "$@" "$crate"
}

need_site_tools() {
  need_wasm_target
  need_trunk
  need_wasm_bindgen
  need_esbuild
}

# Keeps a Trunk that is new enough for Trunk.toml. Otherwise takes conda-forge's build, or compiles one.
need_trunk() {
  local wanted found
  # A build should not ask the network whether Trunk has a newer release.
  export TRUNK_SKIP_VERSION_CHECK=true
  # Trunk refuses the usual NO_COLOR=1.
  if [[ -n ${NO_COLOR:-} ]]; then NO_COLOR=true; else unset NO_COLOR; fi
  wanted=$(sed -n 's/^trunk-version = ">=\(.*\)"/\1/p' Trunk.toml)
  if found=$(trunk --version 2>/dev/null); then
    printf '%s\n' "$wanted" "${found#trunk }" | sort -c -t . -k 1,1n -k 2,2n -k 3,3n 2>/dev/null && return
  fi
  if has micromamba; then
    say "Installing Trunk $wanted from conda-forge into $cache"
    if micromamba create --quiet --yes --prefix "$cache/trunk" --override-channels --channel conda-forge "trunk=$wanted" >&2; then
      mkdir -p "$cache/tools/bin"
      ln -sf ../../trunk/bin/trunk "$cache/tools/bin/trunk"
      return
    fi
    say "micromamba could not install it"
  fi
  cargo_install trunk "$wanted" --locked --force
}

# Trunk uses a wasm-bindgen on PATH if it has the version in Cargo.lock, and otherwise needs GitHub to
# download one. The tests also need the test runner that comes with it. conda-forge has neither.
need_wasm_bindgen() {
  local wanted
  wanted=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $wanted" ]] || cargo_install wasm-bindgen-cli "$wanted"
}

need_esbuild() {
  has esbuild && return
  if [[ -x node_modules/.bin/esbuild ]]; then
    PATH=$PATH:$PWD/node_modules/.bin
  elif has npm; then
    say "Installing esbuild into $cache"
    npm install --global --prefix "$cache/tools" --no-audit --no-fund --loglevel=error esbuild@0.25 >&2
  else
    apt_install esbuild
  fi
}

# Installs the versions in python/requirements-checks.txt, and puts them on PATH.
need_python_tools() {
  local environment=$cache/python
  export PATH="$environment/bin:$PATH"
  cmp -s python/requirements-checks.txt "$environment/installed" && return
  need_commands python3 python3
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
  say "Installing ruff, mypy and what the Python package needs into $environment"
  python3 -m venv "$environment"
  "$environment/bin/pip" install --quiet --disable-pip-version-check -r python/requirements-checks.txt
  cp python/requirements-checks.txt "$environment/installed"
}

need_npm_packages() {
  has npm || fail "Node.js and npm are needed for the tests: see https://nodejs.org"
  [[ node_modules/.package-lock.json -nt package-lock.json ]] && return
  say "Installing npm packages into node_modules"
  npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
}

# Sets CHROMIUM to a browser. The headless shell is preferred: it makes no toolbars for each page, and
# so runs the tests in a quarter less time.
need_browser() {
  local shell=chromium-headless-shell
  if [[ -z ${CHROMIUM:-} ]] && ! has $shell; then
    has chromium || ! has apt-get || as_root apt-get update -qq
    if apt-cache show $shell &>/dev/null; then apt_install $shell; else need_commands chromium chromium; fi
  fi
  CHROMIUM=${CHROMIUM:-$(command -v $shell || command -v chromium)}
  export CHROMIUM
}

# Sets FIREFOX to a browser. Headless Firefox has no WebGL, so on Linux it also needs a virtual screen,
# and Mesa to draw on that in software.
need_firefox() {
  if [[ -z ${FIREFOX:-} ]]; then
    has firefox-esr || has firefox || apt_install firefox-esr
    FIREFOX=$(command -v firefox-esr || command -v firefox)
  fi
  export FIREFOX
  [[ $(uname) == Linux ]] || return 0
  need_commands Xvfb xvfb
  local mesa=(libegl1 libgl1 libgl1-mesa-dri)
  ! has dpkg || dpkg --status "${mesa[@]}" &>/dev/null || apt_install "${mesa[@]}"
}

# `start NAME COMMAND…` runs a command in the background, in a process group of its own, and holds
# back its output. `finish NAME` waits for it, prints its output, and fails if it failed. A script
# that uses them must set `work` to a temporary folder, and call `stop_jobs` when it exits.
start() {
  local name=$1
  shift
  set -m
  ("$@") </dev/null >"$work/$name.log" 2>&1 &
  set +m
  echo $! >"$work/$name.pid"
}

finish() {
  local status=0
  wait "$(cat "$work/$1.pid")" || status=$?
  rm "$work/$1.pid"
  cat "$work/$1.log"
  ((status == 0)) || fail "the job \"$1\" failed"
}

stop() {
  kill -- "-$(cat "$work/$1.pid")" 2>/dev/null || true
  rm "$work/$1.pid"
}

stop_jobs() {
  local file
  for file in "$work"/*.pid; do
    [[ ! -e $file ]] || stop "$(basename "$file" .pid)"
  done
}
