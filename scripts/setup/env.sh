# Sourced by the commands in scripts/, which set $whelk_root first. Every variable starts with
# whelk_, because assigning to a name that the caller exported would change its environment.

# Deno would take `link/..` for the folder that holds the link. A plain path spares the sub-shell.
case $whelk_root/ in
  [!/]* | */../*) whelk_root=$(CDPATH='' cd -P -- "$whelk_root" && pwd) ;;
esac
whelk_cache=$whelk_root/.cache
whelk_deno_version=2.9.6
whelk_deno=$whelk_cache/deno-$whelk_deno_version
whelk_deno_dir=$whelk_cache/deno
whelk_links=$whelk_cache/links.json

# Runs a command away from the caller's stdin and stdout, and keeps its output in $whelk_log.
whelk_aside() {
  whelk_log=$(
    export DENO_DIR="$whelk_deno_dir" DENO_NO_UPDATE_CHECK=1 NO_COLOR=1
    # A proxy that the system trusts is one that older Denos do not.
    export DENO_TLS_CA_STORE="${DENO_TLS_CA_STORE:-system,mozilla}"
    "$@" </dev/null 2>&1
  )
}

whelk_step() {
  whelk_aside "$@" && return
  printf 'whelk: set-up failed\n%s\n' "$whelk_log" >&2
  exit 1
}

whelk_install_deno() {
  [ ! -t 2 ] || echo "whelk: first run: installing Deno $whelk_deno_version and the dependencies" >&2
  whelk_step sh "$whelk_root/scripts/setup/install_deno.sh" "$whelk_deno_version" "$whelk_deno"
}

# The links to @std are made again when the imports change, or what is in .std does.
whelk_links_are_current() {
  [ -e "$whelk_links" ] && [ -d "$whelk_root/.std" ] && [ -z "$(
    find "$whelk_root/.std" "$whelk_root/lib/deps.ts" "$whelk_root/tests/deps.ts" \
      -prune -newer "$whelk_links" 2>/dev/null
  )" ]
}

whelk_set_up() {
  [ -x "$whelk_deno" ] || whelk_install_deno
  whelk_links_are_current ||
    whelk_step "$whelk_deno" run --allow-all --no-config "$whelk_root/scripts/setup/link_std.ts"
}

# For the development commands: moves to the checkout, and leaves the Deno to use in $DENO.
whelk_develop() {
  whelk_set_up
  case ${DENO-} in /*) ;; */*) DENO=$PWD/$DENO ;; esac
  case ${DENORT_BIN-} in /* | '') ;; *) DENORT_BIN=$PWD/$DENORT_BIN ;; esac
  export DENO="${DENO:-$whelk_deno}" DENO_DIR="$whelk_deno_dir" DENO_NO_UPDATE_CHECK=1
  cd "$whelk_root" || exit
}

# Becomes a development command, given its module and its arguments.
whelk_exec_tool() {
  whelk_develop
  exec "$DENO" run --quiet --allow-all --config "$whelk_links" "$@"
}
