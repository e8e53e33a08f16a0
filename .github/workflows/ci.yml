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
    # Ubuntu's mirrors lack the AArch64 packages that the emulated tests install.
    container: rust:1.95-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # A check depends on this checkout by its git URL, and another user owns it.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
