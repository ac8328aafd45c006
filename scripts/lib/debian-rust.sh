# A compiler for wasm32 on Debian machines where rustup cannot download the target.
# Debian's `rustc-web` is unpacked, not installed, and its standard library compiled from source.

install_debian_rust() {
  local root=$1 work runtime llvm
  has apt-get || fail "cannot get the $wasm_target target; add it to your Rust toolchain and run this again"
  work=$(mktemp -d)
  as_root apt-get update -qq
  runtime=$(apt-cache depends libstd-rust-web-dev | sed -n 's/.*\(libstd-rust-web-[0-9][0-9.]*\).*/\1/p' | sed -n 1p)
  [[ -n $runtime ]] || fail "this system has no rustc-web package; add the $wasm_target target by hand"
  llvm=$(apt-cache depends "$runtime" | sed -n 's/.*libllvm\([0-9]*\).*/\1/p' | sed -n 1p)
  apt_install "libllvm$llvm" "lld-$llvm" libgit2-1.5 libssh2-1 libcurl4

  rm -rf "$root"
  mkdir -p "$root/bin"
  (cd "$work" && apt-get download -qq rustc-web cargo-web rust-web-clippy rust-web-src libstd-rust-web-dev "$runtime" 2>/dev/null)
  find "$work" -name '*.deb' -exec dpkg-deb --extract {} "$root" \;
  ln -s "$(command -v "lld-$llvm")" "$root/bin/rust-lld"
  local tool libraries
  libraries=$(echo "$root"/usr/lib/*-linux-gnu)
  for tool in cargo cargo-clippy clippy-driver rustc rustdoc; do
    cat >"$root/bin/$tool" <<SCRIPT
#!/bin/sh
export LD_LIBRARY_PATH="$libraries\${LD_LIBRARY_PATH:+:\$LD_LIBRARY_PATH}"
exec "$root/usr/bin/$tool" "\$@"
SCRIPT
    chmod +x "$root/bin/$tool"
  done

  # With the library in the sysroot, later builds need no unstable flags.
  local sysroot=$root/usr/lib/rustlib/$wasm_target/lib
  mkdir -p "$sysroot"
  (
    cd "$work"
    export PATH="$root/bin:$PATH" RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes"
    cargo new --quiet --lib --vcs none empty
    cd empty
    cargo build --quiet --release --target $wasm_target --target-dir out -Zbuild-std=std,panic_abort,test
    find out/$wasm_target/release/deps \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' -exec cp {} "$sysroot" \;
  )
  rm -rf "$work"
  touch "$root/ready"
}
