# The stages have their old names, which every version of pre-commit reads.
- id: litdoc-lint
  name: litdoc lint
  description: Refuses a commit that breaks a link or an anchor.
  entry: litdoc lint --staged
  language: node
  stages: [commit, merge-commit]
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
  stages: [push]
  pass_filenames: false
  always_run: true
