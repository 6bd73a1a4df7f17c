name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    container: golang:1.26 # Debian, whose packages .ci/run installs
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the API is compared with that of the released commits
      - run: .ci/run
        env:
          # The checkout belongs to another user than the container's.
          GIT_CONFIG_COUNT: 1
          GIT_CONFIG_KEY_0: safe.directory
          GIT_CONFIG_VALUE_0: "*"
