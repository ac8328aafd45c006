# Sourced by the scripts. Finds or installs the tools they need, and says when it installs one.
# Tools go into a cache of their own, so the machine's toolchain is left as it is.

cd "$(dirname "${BASH_SOURCE[0]}")/../.."
cache=${WELLFOLDED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/wellfolded}
wasm_target=wasm32-unknown-unknown
export PATH="$cache/tools/bin:$PATH"
# Where the compiler for wasm32 is, if it is not the usual one.
wasm_bin=

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_install() {
  has apt-get || fail "please install these, then run this again: $*"
  say "Installing Debian packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# Takes pairs of a command and the Debian package that has it.
need_commands() {
  local missing=()
  while (($#)); do
    has "$1" || missing+=("$2")
    shift 2
  done
  ((${#missing[@]} == 0)) || apt_install "${missing[@]}"
}

# Runs a command with the compiler for wasm32, in a build folder of its own. RUSTFLAGS would replace
# the flags in .cargo/config.toml; CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS adds to them.
for_wasm() {
  env -u RUSTFLAGS -u CARGO_ENCODED_RUSTFLAGS PATH="${wasm_bin:+$wasm_bin:}$PATH" \
    CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/target}/wasm" "$@"
}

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

# Unoptimised, since these tools take far longer to compile than to run.
cargo_install() {
  local crate=$1 version=$2
  shift 2
  say "Installing $crate $version into $cache (once; a minute or two)"
  CARGO_PROFILE_DEV_DEBUG=0 CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false \
    cargo install --quiet --debug --root "$cache/tools" --version "$version" "$@" "$crate"
}

need_site_tools() {
  need_wasm_target
  local bindgen
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $bindgen" ]] || cargo_install wasm-bindgen-cli "$bindgen"
  need_esbuild
}

need_esbuild() {
  has esbuild && return
  has npm || { apt_install esbuild; return; }
  say "Installing esbuild into $cache"
  npm install --global --prefix "$cache/tools" --no-audit --no-fund --loglevel=error esbuild@0.25 >&2
}

# Pinned in python/requirements-checks.txt.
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

need_browser() {
  if [[ -z ${CHROMIUM:-} ]]; then
    need_commands chromium chromium
    # This build makes no toolbars for each page, and so runs the tests in a quarter less time.
    local shell=chromium-headless-shell
    if ! has $shell && apt-cache show $shell &>/dev/null; then apt_install $shell; fi
    CHROMIUM=$(command -v $shell || command -v chromium)
  fi
  need_commands chromedriver chromium-driver
  export CHROMIUM
}
