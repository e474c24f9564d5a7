#!/bin/sh
# usage: sh install.sh [FOLDER]
# Installs the standalone whelk into FOLDER (~/.local/bin), once its checksum has been checked.
set -eu

# The address of a release's files. The copy that is published with them has it filled in.
release=${WHELK_RELEASE:-}
folder=${1:-$HOME/.local/bin}

fail() {
  echo "error: $*" >&2
  exit 1
}

download() {
  curl --fail --silent --show-error --location --output "$work/$1" "$release/$1" ||
    fail "could not download $release/$1"
}

sha256() {
  if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi
}

[ -n "$release" ] || fail "set WHELK_RELEASE to the address of a release's files"
case $(uname -sm) in
  "Linux x86_64") name=whelk-x86_64-unknown-linux-gnu ;;
  "Linux aarch64" | "Linux arm64") name=whelk-aarch64-unknown-linux-gnu ;;
  "Darwin x86_64") name=whelk-x86_64-apple-darwin ;;
  "Darwin arm64") name=whelk-aarch64-apple-darwin ;;
  *) fail "this script has no executable for $(uname -sm)" ;;
esac

mkdir -p "$folder"
# Beside the target, so that the last step is a rename, which also works while whelk is running.
work=$(mktemp -d "$folder/.whelk.XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

download SHA256SUMS
download "$name"
sum=$(sha256 <"$work/$name")
grep -qxF "${sum%% *}  $name" "$work/SHA256SUMS" ||
  fail "the checksum of $name is not the published one; nothing was installed"
chmod 755 "$work/$name"
# It needs glibc on Linux, for one thing.
"$work/$name" --version >/dev/null </dev/null ||
  fail "$name does not run on this system; nothing was installed"
mv -f "$work/$name" "$folder/whelk"
echo "installed $folder/whelk"
case :$PATH: in
  *:"$folder":*) ;;
  *) echo "note: $folder is not on your PATH" ;;
esac
