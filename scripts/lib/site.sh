# Sourced after tools.sh. Builds the static site.

# Compiles one WebAssembly module with a Cargo profile, and writes it and its bindings to a folder.
build_module() {
  local module=$1 profile=$2 folder=$3
  local name=wellfolded-$module
  local compiled=${CARGO_TARGET_DIR:-$PWD/target}/wasm/$wasm_target/$profile/$name.wasm
  # Nobody waits for the worker to load, but they do wait for its exports and searches.
  local level=z
  [[ $module != worker ]] || level=s
  for_wasm cargo build --quiet --locked --target $wasm_target --profile "$profile" \
    --config "profile.$profile.package.wellfolded.opt-level='$level'" \
    --no-default-features --features "site-$module" --bin "$name" || return
  wasm-bindgen --target web --no-typescript --remove-name-section --omit-default-module-path --out-dir "$folder" "$compiled"
}

# Prints a module with all that it imports, as one classic script.
bundle() { esbuild --bundle --format=iife --minify --target=es2022 --log-level=warning "$@"; }

packed() { gzip -9 -n <"$1" | base64 | tr -d '\n'; }

# Adds wellfolded.standalone.js to a site: the element with its other files inside it.
build_standalone() {
  local site=$1 parts=$1-standalone module
  rm -rf "$parts"
  cp -R "$site" "$parts"
  mv "$parts/lib/assets.embedded.js" "$parts/lib/assets.js"
  {
    echo "export const ownFunction = wellfoldedStandalone;"
    echo "export const PACKED = {"
    for module in figure viewer worker; do echo "$module: '$(packed "$site/wasm/wellfolded-${module}_bg.wasm")',"; done
    echo "workerScript: '$(packed "$site/lib/worker.js")' };"
  } >"$parts/wasm/embedded.js"
  bundle "$parts/standalone.js" --banner:js='(function wellfoldedStandalone() {'"$(licence_notice)" --footer:js='})();' \
    >"$site/wellfolded.standalone.js" || return
  rm -r "$parts" "$site/standalone.js" "$site/lib/assets.embedded.js"
}

# The script travels alone, so it carries its terms.
licence_notice() {
  printf '/*! wellfolded, under the MIT or the Apache-2.0 licence. It holds the typeface Inter:\n%s\n*/' "$(cat assets/fonts/OFL.txt)"
}

# Minifies engine.js and what it imports, each in its place. Its documentation is in engine.d.ts.
# lib/loading.js stays as it is, since bundlers read a comment in it.
minify_engine() {
  local site=$1
  esbuild --minify --target=es2022 --log-level=warning --allow-overwrite --outbase="$site" --outdir="$site" \
    "$site"/{engine,lib/{arguments,engine-module,support},wasm/wellfolded-engine}.js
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
  rm "$stage"/wasm/*.d.ts "$stage/tsconfig.json"
  # One at a time, so that each reuses the libraries of those before it.
  for number in "${!modules[@]}"; do
    say "Compiling the ${modules[number]} ($((number + 1)) of ${#modules[@]}, at $SECONDS s)"
    build_module "${modules[number]}" "$profile" "$stage/wasm" || return
  done
  bundle "$stage/lib/worker.js" --outfile="$stage/lib/worker.js" --allow-overwrite || return
  build_standalone "$stage" || return
  minify_engine "$stage" || return
  rm -rf "$folder"
  mv "$stage" "$folder"
}
