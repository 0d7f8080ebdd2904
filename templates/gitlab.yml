.litdoc:
  image: node:22
  needs: []
  variables:
    # The merge base, the branch's commits and past renames are all in the history.
    GIT_DEPTH: "0"
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  before_script:
    - npm install --global --install-links @litdoc/cli
  artifacts:
    when: always
    reports:
      codequality: litdoc-report.json

# Each job runs twice: once for the report, and once for its log and its verdict.
litdoc-links:
  extends: .litdoc
  script:
    - litdoc lint --since "$CI_MERGE_REQUEST_DIFF_BASE_SHA" --format gitlab > litdoc-report.json || true
    - litdoc lint --since "$CI_MERGE_REQUEST_DIFF_BASE_SHA"

litdoc-messages:
  extends: .litdoc
  script:
    - range="$CI_MERGE_REQUEST_DIFF_BASE_SHA..${CI_MERGE_REQUEST_SOURCE_BRANCH_SHA:-HEAD}"
    - litdoc check-msg --range "$range" --format gitlab > litdoc-report.json || true
    - litdoc check-msg --range "$range"
