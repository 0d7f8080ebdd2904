name: litdoc
description: Annotates the links that a change breaks, and its commit messages. Run it after actions/checkout.
branding:
  icon: link
  color: blue
inputs:
  base:
    description: What to compare with. Default is the pull request's base branch; without one, the whole tree is checked.
    default: ""
  messages:
    description: Whether to check the commit messages since the base.
    default: "true"
  strict:
    description: Whether warnings fail.
    default: "false"
runs:
  using: composite
  steps:
    - shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci
    - shell: bash
      env:
        BASE: ${{ inputs.base }}
        MESSAGES: ${{ inputs.messages }}
        STRICT: ${{ inputs.strict }}
        HEAD_SHA: ${{ github.event.pull_request.head.sha }}
      run: |
        litdoc() { node "$GITHUB_ACTION_PATH/bin/litdoc.js" "$@" --format github $([ "$STRICT" != true ] || echo --strict); }
        base="${BASE:-${GITHUB_BASE_REF:+origin/$GITHUB_BASE_REF}}"
        if [ -z "$base" ]; then litdoc lint; exit; fi
        if [ "$(git rev-parse --is-shallow-repository)" = true ]; then
          git fetch --quiet --no-tags --unshallow origin '+refs/heads/*:refs/remotes/origin/*' "$(git rev-parse HEAD)"
        fi
        status=0
        litdoc lint --since="$base" || status=$?
        if [ "$MESSAGES" = true ]; then litdoc check-msg --range="$base..${HEAD_SHA:-HEAD}" || status=$?; fi
        exit "$status"
