# Husky's script loads this file in its first line. The script then runs again from the top, in a shell of its own,
# so that no cd, exit or exec of its own can reach litdoc.
litdoc_own_hook() {
  LITDOC_WITHIN=$0 "${BASH:-sh}" "$litdoc_options" "$0" "$@"
}

# Husky 8 heeds this only in scripts that load its own helper.
[ "${HUSKY-}" != 0 ] || litdoc_run() { :; }

if [ "${0##*[/\\]}" = litdoc-@HOOK@ ]; then
  # The line of format 1 runs this file as a program.
  litdoc_own_hook() { :; }
  litdoc_both "$@"
elif [ "${0##*[/\\]}" != @HOOK@ ]; then
  : # Another hook's script has loaded this hook's.
elif [ "${LITDOC_WITHIN-}" = "$0" ]; then
  unset LITDOC_WITHIN
else
  # Bash drops -e within $(...), so the flags are read outside it.
  litdoc_flags=$-
  litdoc_options=-$(echo "$litdoc_flags" | tr -dc efux)
  set +e
  litdoc_both "$@"
  exit
fi
