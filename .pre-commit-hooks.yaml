# pre-commit knows these names of stages from 3.2.0 on.
- id: litdoc-lint
  name: litdoc lint
  description: Refuses a commit that breaks a link or an anchor.
  entry: litdoc lint --staged
  language: node
  stages: [pre-commit, pre-merge-commit]
  minimum_pre_commit_version: 3.2.0
  pass_filenames: false
  always_run: true
- id: litdoc-check-msg
  name: litdoc check-msg
  description: Checks the commit message.
  entry: litdoc check-msg
  language: node
  stages: [commit-msg]
- id: litdoc-pre-push
  name: litdoc pre-push
  description: Refuses to publish STASH and fixup commits.
  entry: litdoc check-msg --push=origin
  language: node
  stages: [pre-push]
  minimum_pre_commit_version: 3.2.0
  pass_filenames: false
  always_run: true
