.litdoc:
  image: node:22
  stage: STAGE_AND_RULES
  needs: []
  inherit:
    default: [tags]
  variables:
    # The merge base, the branch's commits and past renames are all in the history.
    GIT_DEPTH: "0"
  before_script:
    - INSTALL
  artifacts:
    when: always
    reports:
      codequality: litdoc-report.json

# Each job runs twice: once for the report, and once for its log and its verdict.
litdoc-links:
  extends: .litdoc
  script:
    # Merged results hold the target's newer commits too. A branch is compared with the default branch.
    - &litdoc-base |
      base="${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}"
      if [ -z "$base" ]; then
        git fetch --quiet --no-tags origin "refs/heads/$CI_DEFAULT_BRANCH"
        base="$(git rev-parse FETCH_HEAD)"
      fi
    - litdoc lint --since "$base" --format gitlab > litdoc-report.json || true
    - litdoc lint --since "$base"

litdoc-messages:
  extends: .litdoc
  script:
    - *litdoc-base
    - range="$base..${CI_MERGE_REQUEST_SOURCE_BRANCH_SHA:-HEAD}"
    - litdoc check-msg --range "$range" --format gitlab > litdoc-report.json || true
    - litdoc check-msg --range "$range"
