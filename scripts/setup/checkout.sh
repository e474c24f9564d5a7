# Chooses what scripts/whelk runs in a checkout: a bundle, which starts far sooner than the
# hundreds of modules that it is made of, and which is made again whenever one of them changes.

whelk_entry=$whelk_cache/whelk.js
whelk_config=--no-config

# A bundle is dated by the start of its build. Unlike a file's own date, its change time cannot be
# set back, and a folder's shows a file that was removed. `find` starts sooner with no locale to load.
whelk_is_current() {
  [ -x "$whelk_deno" ] && [ -e "$whelk_entry" ] && [ -z "$(
    LC_ALL=C find "$whelk_root/lib" "$whelk_root/scripts" "$whelk_root/main.ts" \
      "$whelk_root/deno.json" -cnewer "$whelk_entry" 2>&1
  )" ]
}

whelk_refresh() {
  # Someone else's checkout can be run, but not built.
  if [ -x "$whelk_deno" ] && [ ! -w "$whelk_cache" ]; then return 1; fi
  whelk_set_up
  whelk_aside env DENO="$whelk_deno" "$whelk_deno" run --allow-all --no-config \
    "$whelk_root/scripts/setup/refresh.ts"
}

if ! whelk_is_current && ! whelk_refresh; then
  # A module that is being edited need not stop the others, and Deno will say what is wrong.
  whelk_entry=$whelk_root/main.ts
  whelk_config=--config=$whelk_root/deno.json
fi
