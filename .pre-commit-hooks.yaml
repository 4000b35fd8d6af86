# Each run reads the whole project as context, so one run is cheaper than several at once.
- id: plausi
  name: plausi
  description: Find Python that will crash. Builds plausi once, which needs Maven and a JDK.
  entry: plausi check --force-exclude
  language: python
  types_or: [python, pyi, jupyter]
  require_serial: true
  minimum_pre_commit_version: "2.9.2"

- id: plausi-system
  name: plausi
  description: Find Python that will crash, with the plausi that is on PATH.
  entry: plausi check --force-exclude
  language: system
  types_or: [python, pyi, jupyter]
  require_serial: true
  minimum_pre_commit_version: "2.9.2"

# A change can break files that it does not touch, and a deletion passes no file name at all.
- id: plausi-staged
  name: plausi (what this commit breaks)
  description: Find what the staged changes break, anywhere. Builds plausi once, which needs Maven and a JDK.
  entry: plausi check --staged
  language: python
  pass_filenames: false
  always_run: true
  minimum_pre_commit_version: "2.9.2"

- id: plausi-staged-system
  name: plausi (what this commit breaks)
  description: Find what the staged changes break, anywhere, with the plausi that is on PATH.
  entry: plausi check --staged
  language: system
  pass_filenames: false
  always_run: true
  minimum_pre_commit_version: "2.9.2"
