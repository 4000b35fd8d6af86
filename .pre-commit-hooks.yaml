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
