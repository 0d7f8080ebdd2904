name: litdoc
on: pull_request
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
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install --global --install-links @litdoc/cli
      - name: Links
        run: litdoc lint --since "origin/$GITHUB_BASE_REF" --format github
      - name: Commit messages
        if: ${{ !cancelled() }}
        env:
          HEAD_SHA: ${{ github.event.pull_request.head.sha }}
        run: litdoc check-msg --range "origin/$GITHUB_BASE_REF..$HEAD_SHA" --format github
