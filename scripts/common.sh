# Shared by the shell scripts, which source it from the repository's root.

cache=${BIGSTEP_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/bigstep}
wasm_target=wasm32-unknown-unknown
trunk_version=0.21.14
trunk_root=$cache/trunk-$trunk_version
# The command-line half of wasm-bindgen must match the crate exactly.
bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
bindgen_root=$cache/wasm-bindgen-$bindgen_version
semver_version=0.51.0
semver_root=$cache/cargo-semver-checks-$semver_version

say() {
  echo "bigstep: $*" >&2
}

fail() {
  say "$@"
  exit 1
}

has() {
  command -v "$1" >/dev/null
}

has_wasm_target() {
  has rustc && [ -d "$(rustc --print target-libdir --target "$wasm_target")" ]
}

# The `-web` packages of Rust, and lld-22 beside them, are Debian 12's.
is_debian_12() {
  grep -qsx 'VERSION_CODENAME=bookworm' "${BIGSTEP_OS_RELEASE:-/etc/os-release}"
}

# Debian has no wasm32 `std` for a recent compiler, but it has all that is needed to build one.
has_debian_wasm_route() {
  [ -x /usr/bin/cargo ] && [ -x /usr/bin/cargo-clippy ] && [ -d /usr/lib/rustlib/src/rust/library ] && has wasm-ld-22
}

# apt_install WHAT PACKAGE...
apt_install() {
  what=$1
  shift
  has apt-get || fail "please install $what, then try again"
  as_root=
  if [ "$(id -u)" != 0 ]; then
    has sudo || fail "installing $what needs root: apt-get install $*"
    as_root=sudo
  fi
  say "installing $what: ${as_root:+sudo }apt-get install $*"
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" ||
    fail "apt-get could not install $what: please install it another way, then try again"
}
