# This workflow has never been run. It has only been checked against GitHub's schema.
name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # The Wine tests need Python 3.11, and have passed only with Debian 12's Wine.
    container:
      image: python:3.11-bookworm
      options: --init # or the servers that tests start would stay as zombies
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          fetch-depth: 0 # the upgrade tests take earlier releases from the history
          persist-credentials: false
      - name: Own the checkout, or git refuses it and the upgrade tests skip
        run: chown -R root .
      - run: .ci/run

  windows-and-macos:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: windows-latest, programs: Scripts }
          - { system: macos-latest, programs: bin }
    name: ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
        with:
          python-version: "3.13" # the one that the install scripts get
      - run: python -m venv .venv
      - run: .venv/${{ matrix.programs }}/pip install -e ".[test]"
      - run: .venv/${{ matrix.programs }}/pytest -n 2
      - run: .venv/${{ matrix.programs }}/pytest -n 2 -m slow
        if: ${{ !cancelled() }}
