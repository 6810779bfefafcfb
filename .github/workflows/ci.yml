name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    # The checks install Debian 12's packages, and the formatting is that of its clang-format 14.
    container: debian:12
    timeout-minutes: 60
    steps:
      # Without git the checkout is a plain folder, and the checks need the repository.
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
