name: litdoc
description: Annotates the links that a change breaks, and its commit messages. Run it after actions/checkout.
branding:
  icon: link
  color: blue
inputs:
  base:
    description: What to compare with. Default is the base of the pull request or merge queue; without one, the whole tree is checked.
    default: ""
  messages:
    description: Whether to check the commit messages since the base.
    default: "true"
  title:
    description: Whether to check the title of the pull request, which is the header under squash merging.
    default: "false"
  strict:
    description: Whether warnings fail.
    default: "false"
runs:
  using: composite
  steps:
    - shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --ignore-scripts && node scripts/build.js
    - shell: bash
      env:
        BASE: ${{ inputs.base }}
        MESSAGES: ${{ inputs.messages }}
        CHECK_TITLE: ${{ inputs.title }}
        # A stranger's text. It reaches litdoc as one argument, and the script never prints it.
        TITLE: ${{ github.event.pull_request.title }}
        TITLE_AUTHOR: ${{ github.event.pull_request.user.login }}
        STRICT: ${{ inputs.strict }}
        QUEUE_BASE: ${{ github.event.merge_group.base_sha }}
        BASE_SHA: ${{ github.event.pull_request.base.sha }}
        BASE_URL: ${{ github.event.pull_request.base.repo.clone_url }}
        HEAD_SHA: ${{ github.event.pull_request.head.sha }}
      run: |
        flags=(--format github)
        if [ "$STRICT" = true ]; then flags+=(--strict); fi
        litdoc() { node "$GITHUB_ACTION_PATH/bin/litdoc.js" "$@" "${flags[@]}"; }
        holds() { git merge-base --is-ancestor "$2" "$1" 2>/dev/null; }
        need() { git cat-file -e "$1^{commit}" 2>/dev/null || git fetch --quiet --no-tags "${BASE_URL:-origin}" "$1"; }
        base="${BASE:-${QUEUE_BASE:-${GITHUB_BASE_REF:+origin/$GITHUB_BASE_REF}}}"
        if [ -z "$base" ]; then litdoc lint; exit; fi
        if [ "$(git rev-parse --is-shallow-repository)" = true ]; then
          git fetch --quiet --no-tags --unshallow origin '+refs/heads/*:refs/remotes/origin/*' "$(git rev-parse HEAD)"
        fi
        # In a checkout of a fork, origin's branch is the fork's own copy.
        if [ -z "$BASE" ] && [ -n "$BASE_SHA" ]; then
          if ! holds "$base" "$BASE_SHA" || { [ -n "$HEAD_SHA" ] && holds "$base" "$HEAD_SHA"; }; then
            need "$BASE_SHA"
            base="$BASE_SHA"
          fi
        fi
        lint=(lint --since="$base")
        # Under pull_request_target the checkout is the base, so the request is read from git.
        if [ -n "$HEAD_SHA" ] && ! holds HEAD "$HEAD_SHA"; then
          need "$HEAD_SHA"
          lint+=(--rev="$HEAD_SHA")
        fi
        status=0
        litdoc "${lint[@]}" || status=$?
        if [ "$MESSAGES" = true ]; then litdoc check-msg --range="$base..${HEAD_SHA:-HEAD}" || status=$?; fi
        if [ "$CHECK_TITLE" = true ] && [ -n "$TITLE" ]; then
          GIT_AUTHOR_NAME="$TITLE_AUTHOR" litdoc check-msg --title="$TITLE" || status=$?
        fi
        exit "$status"
