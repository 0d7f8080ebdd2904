#!/bin/sh
# litdoc hook, format 2. "litdoc uninstall" removes it; LITDOC=0 skips it once.
# Every variable starts with litdoc_, so that none replaces one that your own hook reads.

# A GUI client may have a bare PATH, so "litdoc install" notes in git's config where node and litdoc are.
litdoc_noted() {
  litdoc_path=$("$litdoc_git" config --get "litdoc.$1") || return 0
  case $litdoc_path in
    [A-Za-z]:* | \\*) printf '%s\n' "$litdoc_path" | tr '\134' / ;;
    *) printf '%s\n' "$litdoc_path" ;;
  esac
}

# Prints a file's folder in a form that fits PATH, where the colon of C: would split it.
litdoc_folder() (CDPATH='' cd -- "${1%[/\\]*}" 2>/dev/null && pwd)

litdoc_run() (
  [ "${LITDOC-}" != 0 ] || exit 0
  litdoc_git=${GIT_EXEC_PATH-}/git
  [ -x "$litdoc_git" ] || litdoc_git=$(command -v git)
  PATH="$PATH:/usr/local/bin:/opt/homebrew/bin:${HOME-}/.volta/bin:${HOME-}/.local/bin"
  litdoc_node=$(litdoc_noted node)
  [ -x "$litdoc_node" ] || litdoc_node=$(command -v node)
  # The git that called comes first: another one, beside node, may not read this repository.
  PATH="$(litdoc_folder "$litdoc_git"):$(litdoc_folder "$litdoc_node"):$PATH"
  export LITDOC_HOOK=@HOOK@
  if [ -z "$litdoc_node" ]; then
    echo 'litdoc: node was not found, so nothing was checked. Run "litdoc install" in a terminal.' >&2
  elif [ -f node_modules/@litdoc/cli/bin/litdoc.js ]; then
    exec "$litdoc_node" node_modules/@litdoc/cli/bin/litdoc.js "$@"
  elif [ -x node_modules/.bin/litdoc ]; then
    exec node_modules/.bin/litdoc "$@"
  elif litdoc_script=$(litdoc_noted script) && [ -f "$litdoc_script" ]; then
    exec "$litdoc_node" "$litdoc_script" "$@"
  elif command -v litdoc >/dev/null; then
    exec litdoc "$@"
  else
    echo 'litdoc: not installed here, so nothing was checked. Install it, or remove this hook.' >&2
  fi
)

# Your own hook runs first, and its refusal stands.
litdoc_both() {
  @BOTH@
}

@OWN_HOOK@
