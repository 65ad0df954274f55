name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.14"]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: constraints*.txt
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: bash .ci/run

  platforms:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
        python: ["3.11", "3.14"]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: constraints*.txt
      - run: python -m pip install -c "$PINS" ".[dev]"
        shell: bash
        env:
          PINS: ${{ matrix.python == '3.14' && 'constraints-3.14.txt' || 'constraints.txt' }}
      - run: python -m salmon_warehouse demo "my studies/démo #1"
      - run: python -m pytest -n 2 tests/platforms tests/commands/test_commands.py tests/methods
