# Sourced after tools.sh. Builds the static site.

# Compiles one WebAssembly module with a Cargo profile, and writes it and its bindings to a folder.
build_module() {
  local module=$1 profile=$2 folder=$3
  local name=wellfolded-$module
  local compiled=${CARGO_TARGET_DIR:-$PWD/target}/wasm/$wasm_target/$profile/$name.wasm
  for_wasm cargo build --quiet --locked --target $wasm_target --profile "$profile" \
    --no-default-features --features "site-$module" --bin "$name" || return
  wasm-bindgen --target web --no-typescript --remove-name-section --out-dir "$folder" "$compiled"
}

# Replaces a folder with the site. If the build fails, the folder stays as it was.
build_site() {
  local profile=$1 folder=$2
  local stage=${CARGO_TARGET_DIR:-$PWD/target}/stage-$profile
  local modules=(engine figure worker viewer) number
  rm -rf "$stage"
  mkdir -p "$stage" "$(dirname "$folder")"
  cp -R web/. "$stage"
  cp assets/fonts/OFL.txt "$stage/FONT-LICENSE.txt"
  # These describe the generated modules to tsc, and are of no use to a browser.
  rm "$stage"/wasm/*.d.ts
  # One at a time, so that each reuses the libraries of those before it.
  for number in "${!modules[@]}"; do
    say "Compiling the ${modules[number]} ($((number + 1)) of ${#modules[@]}, at $SECONDS s)"
    build_module "${modules[number]}" "$profile" "$stage/wasm" || return
  done
  rm -rf "$folder"
  mv "$stage" "$folder"
}
