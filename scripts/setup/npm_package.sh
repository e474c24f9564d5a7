# Chooses what scripts/whelk runs once npm has installed it: dist/whelk.js, on the Deno that npm
# installed with it. Neither depends on npm's running any install script.

whelk_entry=$whelk_root/dist/whelk.js
whelk_config=--no-config
# The package may be read-only, so Deno keeps its compiled code where it usually does.
whelk_deno_dir=${DENO_DIR-}

whelk_folder=$whelk_root
while [ -n "$whelk_folder" ] && [ ! -x "$whelk_deno" ]; do
  for whelk_found in "$whelk_folder"/node_modules/@deno/*/deno "$whelk_folder"/node_modules/deno/deno; do
    [ -x "$whelk_found" ] && whelk_deno=$whelk_found
  done
  whelk_folder=${whelk_folder%/*}
done
[ -x "$whelk_deno" ] || whelk_install_deno

# From git, with scripts skipped, the package is only source. That is built in a copy, because Deno
# does not run TypeScript from under node_modules.
whelk_build_package() (
  set -e
  mkdir -p "$whelk_root/dist" || {
    echo "run \`whelk --version\` once as the user who installed it"
    exit 1
  }
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  cd "$whelk_root" && cp -R LICENSE deno.json main.ts lib scripts "$work"
  mkdir "$work/.cache" && ln -s "$whelk_deno" "$work/.cache/deno-$whelk_deno_version"
  DENO=$whelk_deno sh "$work/scripts/build" --out "$whelk_root/dist"
)
[ -e "$whelk_entry" ] || whelk_step whelk_build_package
