#!/bin/sh
# litdoc hook, format 1. "litdoc uninstall" removes it; LITDOC=0 skips it once.

# The hook that was here before still runs, and first. A shell script keeps its name, which it may depend on.
previous="$(dirname "$0")/@HOOK@.before-litdoc"
run_previous() {
  [ -x "$previous" ] || return 0
  read -r first <"$previous"
  case "$first" in
    '#!'*/sh* | '#!'*/bash* | '#!'*/dash* | '#!'*'env sh'* | '#!'*'env bash'*)
      LITDOC_CHAINED="$PWD:@HOOK@" LITDOC_PREVIOUS="$previous" ${first#??} -c '. "$LITDOC_PREVIOUS"' "$0" "$@" ;;
    *) "$previous" "$@" ;;
  esac
}
# That script may start itself again by its old name.
if [ "${LITDOC_CHAINED-}" = "$PWD:@HOOK@" ] && [ -x "$previous" ]; then exec "$previous" "$@"; fi

run_litdoc() {
  [ "${LITDOC-}" != 0 ] || return 0
  # A GUI client may have a bare PATH, so "litdoc install" notes in git's config where node and litdoc are.
  node=$(git config --get litdoc.node) && [ -x "$node" ] || node=$(command -v node)
  [ -z "$node" ] || PATH="${node%/*}:$PATH"
  PATH="$PATH:/usr/local/bin:/opt/homebrew/bin:$HOME/.volta/bin:$HOME/.local/bin"
  export LITDOC_HOOK=@HOOK@
  if ! command -v node >/dev/null; then
    echo 'litdoc: node was not found, so nothing was checked. Run "litdoc install" in a terminal.' >&2
  elif [ -x node_modules/.bin/litdoc ]; then
    node_modules/.bin/litdoc "$@"
  elif script=$(git config --get litdoc.script) && [ -f "$script" ]; then
    node "$script" "$@"
  elif command -v litdoc >/dev/null; then
    litdoc "$@"
  else
    echo 'litdoc: not installed here, so nothing was checked. Install it, or remove this hook.' >&2
  fi
}

@RUN@
