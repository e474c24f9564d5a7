# Sourced by the commands in scripts/, which set $whelk_root first. Every variable starts with
# whelk_, because assigning to a name that the caller exported would change its environment.

whelk_deno_version=2.9.6
whelk_cache=$whelk_root/.cache
whelk_deno=$whelk_cache/deno-$whelk_deno_version
whelk_ready=$whelk_cache/ready

# Runs a step of set-up away from the caller's stdin and stdout, and shows its output if it fails.
whelk_quietly() {
  whelk_log=$(
    export DENO_DIR="$whelk_cache/deno" DENO_NO_UPDATE_CHECK=1 NO_COLOR=1
    "$@" </dev/null 2>&1
  ) && return
  printf 'whelk: set-up failed\n%s\n' "$whelk_log" >&2
  exit 1
}

whelk_set_up() {
  [ -x "$whelk_deno" ] ||
    whelk_quietly sh "$whelk_root/scripts/setup/install_deno.sh" "$whelk_deno_version" "$whelk_deno"
  if
    [ ! -e "$whelk_ready" ] || [ ! -d "$whelk_root/.std" ] ||
      [ "$whelk_root/lib/deps.ts" -nt "$whelk_ready" ] ||
      [ "$whelk_root/tests/deps.ts" -nt "$whelk_ready" ]
  then
    whelk_quietly "$whelk_deno" run --allow-all --no-config \
      "$whelk_root/scripts/setup/dependencies.ts"
    : >"$whelk_ready"
  fi
}

# For the development commands: moves to the checkout, and leaves the Deno to use in $DENO.
whelk_develop() {
  whelk_set_up
  cd "$whelk_root" || exit
  export DENO="${DENO:-$whelk_deno}" DENO_DIR="$PWD/.cache/deno" DENO_NO_UPDATE_CHECK=1
}
