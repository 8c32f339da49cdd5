name: Wheels
on:
  release:
    types: [published]
  pull_request:
    paths: [setup.py, pyproject.toml, .github/workflows/wheels.yml]
  workflow_dispatch:
permissions:
  contents: read
jobs:
  # pyproject.toml says what is built, and how each wheel is tested.
  compiled:
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        system:
          - ubuntu-latest
          - ubuntu-24.04-arm
          - windows-latest
          - windows-11-arm
          - macos-15-intel
          - macos-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install "cibuildwheel==4.4.*"
      - run: python -m cibuildwheel --output-dir dist
      - uses: actions/upload-artifact@v6
        with:
          name: dist-${{ matrix.system }}
          path: dist/*.whl
          if-no-files-found: error

  interpreted:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python -m pip install build
      - run: python -m build --outdir dist
        env:
          EDUSAT_INTERPRETED: "1"
      - run: python -m pip install dist/*.whl pytest dratify
      - run: python scripts/test_wheel.py interpreted
      - uses: actions/upload-artifact@v6
        with:
          name: dist-interpreted
          path: dist/*
          if-no-files-found: error

  attach:
    if: github.event_name == 'release'
    needs: [compiled, interpreted]
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: dist-*
          merge-multiple: true
          path: dist
      - run: gh release upload "$TAG" dist/* --clobber
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: ${{ github.event.release.tag_name }}
