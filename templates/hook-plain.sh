litdoc_hooks=.
case $0 in *[/\\]*) litdoc_hooks=${0%[/\\]*} ;; esac
litdoc_name=@HOOK@
# Another hook may be a symlink to the one that was here.
[ ! -L "$0" ] || litdoc_name=${0##*[/\\]}
litdoc_own=$litdoc_hooks/@HOOK@.before-litdoc

# Prints the shell that can run the earlier hook's text as if it stood in this file.
# None can for a symlink, another language, or a script that uses $0 as more than a name.
litdoc_shell() {
  [ -L "$litdoc_own" ] || LC_ALL=C awk '
    NR == 1 && !/^#! *([^ ]*\/env +(ba|da)?sh|[^ ]*\/(ba|da)?sh( +-[a-z]*)?) *$/ { exit }
    NR == 1 { shell = substr($0, 3) }
    /\$[{]?(0|BASH_SOURCE)/ && !/dirname|basename|\$[{]0[#%]| [!=]?= |\.d/ { shell = ""; exit }
    END { print shell }' <"$litdoc_own" 2>/dev/null
}

# Runs it under its old name in a folder beside the hooks, where ".." and its neighbours are what they were.
litdoc_stand_in() (
  litdoc_real=$(CDPATH='' cd -P -- "$litdoc_hooks" && pwd)
  litdoc_twin=${litdoc_real%/*}/.litdoc-hooks.$$.@HOOK@
  mkdir "$litdoc_twin" 2>/dev/null || exec "$litdoc_own" "$@"
  trap 'litdoc_tidy' EXIT
  trap 'exit 130' HUP INT TERM
  echo '*' >"$litdoc_twin/.gitignore"
  for litdoc_file in "$litdoc_real"/*.before-litdoc "$litdoc_real"/*.d; do
    litdoc_path=${litdoc_file##*/}
    [ ! -e "$litdoc_file" ] || cp -RPp "$litdoc_file" "$litdoc_twin/${litdoc_path%.before-litdoc}"
  done
  [ -e "$litdoc_twin/$litdoc_name" ] || ln -s @HOOK@ "$litdoc_twin/$litdoc_name"
  litdoc_neighbours
  "$litdoc_twin/$litdoc_name" "$@"
)
litdoc_neighbours() {
  set --
  for litdoc_file in "$litdoc_real"/* "$litdoc_real"/.[!.]*; do
    case $litdoc_file in *.before-litdoc) continue ;; esac
    [ ! -e "$litdoc_file" ] || [ -e "$litdoc_twin/${litdoc_file##*/}" ] || set -- "$@" "$litdoc_file"
  done
  [ $# = 0 ] || ln -s "$@" "$litdoc_twin"
}
# What the hook wrote beside itself is kept.
litdoc_tidy() {
  rm -f "$litdoc_twin/.gitignore"
  for litdoc_file in "$litdoc_twin"/* "$litdoc_twin"/.[!.]*; do
    litdoc_path=$litdoc_real/${litdoc_file##*/}
    if [ -L "$litdoc_file" ] || [ ! -e "$litdoc_file" ] || [ -e "$litdoc_path.before-litdoc" ]; then continue; fi
    # Where there are no symlinks, ln has made copies.
    [ -d "$litdoc_path" ] || [ "$litdoc_path" -nt "$litdoc_file" ] || cmp -s "$litdoc_file" "$litdoc_path" ||
      mv -f "$litdoc_file" "$litdoc_path"
  done
  rm -rf "$litdoc_twin"
}

litdoc_own_hook() {
  [ -x "$litdoc_own" ] || return 0
  litdoc_path=$(litdoc_shell)
  if [ -z "$litdoc_path" ]; then
    litdoc_stand_in "$@"
  else
    # Unquoted, since the shell may come with an option.
    LITDOC_WITHIN=$(litdoc_folder "$litdoc_own")/@HOOK@.before-litdoc $litdoc_path "$0" "$@"
  fi
}

if [ "${LITDOC_WITHIN-}" -ef "$litdoc_own" ]; then
  # Started again, by litdoc_own_hook or by the earlier hook. Unlike ".", eval looks like being run directly.
  read -r litdoc_path <"$litdoc_own" || :
  case ${BASH_VERSION:+!}$litdoc_path in
    '#!'*[/\ ]bash | '#!'*/bash\ *) litdoc_own_hook "$@" ;;
    *) eval "$(cat "$litdoc_own")" ;;
  esac
elif [ "$litdoc_name" = @HOOK@ ]; then
  litdoc_both "$@"
else
  litdoc_own_hook "$@"
fi
