#!/bin/sh
# usage: install_deno.sh VERSION FILE
# Fetches that Deno from the npm package `deno`, with npm or with any other Deno.
set -eu
version=$1
target=$2

mkdir -p "${target%/*}"
work=$(mktemp -d "$target.XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

if command -v npm >/dev/null; then
  npm install --prefix "$work" --global=false --include=optional --ignore-scripts \
    --no-audit --no-fund --no-save "deno@$version"
elif command -v deno >/dev/null; then
  DENO_DIR=$work DENO_NO_PACKAGE_JSON=1 deno cache --no-config "npm:deno@$version"
else
  echo "whelk needs npm or Deno to install Deno $version"
  exit 1
fi

# The executable is in a package of its own, such as @deno/linux-x64-glibc.
found=$(find "$work" -path '*/@deno/*' -type f \( -name deno -o -name deno.exe \) | head -n 1)
[ -n "$found" ] || {
  echo "npm has no Deno $version for $(uname -sm)"
  exit 1
}
chmod +x "$found"
# A link is all or nothing, and unlike a rename it leaves alone the Deno that a first run racing with
# this one has installed and is running. The rename is for file systems without links.
ln "$found" "$target" 2>/dev/null || [ -x "$target" ] || mv -f "$found" "$target"
