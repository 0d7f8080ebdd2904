name: litdoc
on:
  pull_request:
  # A required check that a merge queue does not start would never report.
  merge_group:
permissions:
  contents: read
jobs:
  litdoc:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # The merge base, the branch's commits and past renames are all in the history.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - id: install
        run: INSTALL
      - name: Links
        env:
          QUEUE_BASE: ${{ github.event.merge_group.base_sha }}
        run: litdoc lint --since "${QUEUE_BASE:-origin/$GITHUB_BASE_REF}" --format github
      - name: Commit messages
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        env:
          QUEUE_BASE: ${{ github.event.merge_group.base_sha }}
          HEAD_SHA: ${{ github.event.pull_request.head.sha }}
        run: litdoc check-msg --range "${QUEUE_BASE:-origin/$GITHUB_BASE_REF}..${HEAD_SHA:-HEAD}" --format github
