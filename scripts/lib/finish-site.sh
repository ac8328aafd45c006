# Trunk's post_build hook. Trunk has copied web/ and the four WebAssembly modules to its staging
# folder, and this script makes the finished site of them.
set -euo pipefail
source "$(dirname "$0")/tools.sh"

site=${TRUNK_STAGING_DIR:?Trunk runs this script; use scripts/build}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Removes the address that each module's bindings fall back on, as wasm-bindgen would with
# --omit-default-module-path, which Trunk cannot pass. The address is never used, since lib/loading.js
# passes a compiled module, and a classic script has no `import.meta`.
remove_default_addresses() {
  local bindings
  for bindings in "$site"/wasm/wellfolded-*.js; do
    sed '/if (module_or_path === undefined) {/,/}/d' "$bindings" >"$work/bindings"
    ! grep -q 'import\.meta' "$work/bindings" || fail "wasm-bindgen's output has changed, so $0 must be updated"
    cat "$work/bindings" >"$bindings"
  done
}

# Makes one classic script of a module and all that it imports.
bundle() { esbuild --bundle --format=iife --minify --target=es2022 --log-level=warning "$@"; }

# Prints a file gzipped and in base64. A quick build uses gzip's fastest level.
packed() {
  local level=1
  [[ $TRUNK_PROFILE != release ]] || level=9
  gzip -$level -n <"$1" | base64 | tr -d '\n'
}

# Prints the licences as a comment, since the standalone script is passed on without the other files.
licence_notice() {
  printf '/*! wellfolded, under the MIT or the Apache-2.0 licence. It holds the typeface Inter:\n%s\n*/' "$(cat assets/fonts/OFL.txt)"
}

# Adds wellfolded.standalone.js, which is the element with its other files inside it.
build_standalone() {
  local parts=$work/standalone module
  cp -R "$site" "$parts"
  mv "$parts/lib/assets.embedded.js" "$parts/lib/assets.js"
  {
    echo "export const ownFunction = wellfoldedStandalone;"
    echo "export const PACKED = {"
    for module in figure viewer worker; do echo "$module: '$(packed "$site/wasm/wellfolded-${module}_bg.wasm")',"; done
    echo "workerScript: '$(packed "$site/lib/worker.js")' };"
  } >"$parts/wasm/embedded.js"
  bundle "$parts/standalone.js" --banner:js='(function wellfoldedStandalone() {'"$(licence_notice)" --footer:js='})();' \
    >"$site/wellfolded.standalone.js"
  rm "$site/standalone.js" "$site/lib/assets.embedded.js"
}

# Prints a page of the course as a template, with its links turned into those of the single file.
course_template() {
  echo "<template id=\"course-$(basename "$1" .html)\">"
  sed -E '1,/<body>/d; /<\/body>/,$d; s|href="\.\./index\.html|href="?|g; s|href="([a-z]+)\.html|href="?course=\1|g' "$1"
  echo "</template>"
}

# Adds wellfolded.html, which is the viewer and the course in one file.
build_single_file() {
  local page
  {
    sed '/<link /d; /<script /d; /<\/head>/,$d' "$site/index.html"
    echo '<link rel="icon" href="data:," />'
    echo "<style id=\"viewer-style\">$(cat "$site/page.css")</style>"
    echo "<style id=\"course-style\" media=\"not all\">$(cat "$site/course/course.css")</style>"
    sed -n '/<\/head>/,/<\/main>/p' "$site/index.html"
    for page in "$site"/course/*.html; do course_template "$page"; done
    echo '<script data-saved-view="">'
    sed 's|</script|<\\/script|g' "$site/wellfolded.standalone.js"
    echo '</script></body></html>'
  } >"$site/wellfolded.html"
}

# Minifies engine.js and the files that it imports, whose documentation is in engine.d.ts.
# lib/loading.js is left as it is, since bundlers read a comment in it.
minify_engine() {
  esbuild --minify --target=es2022 --log-level=warning --allow-overwrite --outbase="$site" --outdir="$site" \
    "$site"/{engine,lib/{arguments,engine-module,support},wasm/wellfolded-engine}.js
}

# Adds the type declarations of the two public modules, and those that they refer to.
declare_types() {
  local types=$work/types file
  "$1" --project web/tsconfig.json --outDir "$types"
  cp "$types/engine.d.ts" "$site"
  for file in tables settings; do cp "$types/lib/$file.d.ts" "$site/lib"; done
  # tsc makes the reference to elements.d.ts lead back to web/, which is no part of the site.
  sed 's|"[^"]*/web/|"./|' "$types/wellfolded.d.ts" >"$site/wellfolded.d.ts"
}

need_esbuild
cp assets/fonts/OFL.txt "$site/FONT-LICENSE.txt"
# These files describe the generated modules to tsc, and are of no use to a browser.
rm "$site"/wasm/*.d.ts "$site/tsconfig.json"
# Trunk leaves the main module's link in the page, with the comment and blank lines of the others.
sed '/data-trunk/d; /<!-- Trunk /d; /^ *$/d' "$site/index.html" >"$work/index.html"
cat "$work/index.html" >"$site/index.html"
remove_default_addresses
bundle "$site/lib/worker.js" --outfile="$site/lib/worker.js" --allow-overwrite
build_standalone
build_single_file
minify_engine
if tsc=$(PATH=$PWD/node_modules/.bin:$PATH command -v tsc); then
  declare_types "$tsc"
else
  say "The site has no type declarations, since tsc is missing; \`npm ci --ignore-scripts\` installs it"
fi
