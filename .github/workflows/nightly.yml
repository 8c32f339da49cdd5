name: Nightly
on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
permissions:
  contents: read
jobs:
  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 50
    strategy:
      fail-fast: false
      matrix:
        shard: [0, 1, 2, 3]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: pip install .
      # Each night and each shard has a seed of its own.
      - run: >
          edusat fuzz --seconds 1800 --seed "${{ github.run_number }}${{ matrix.shard }}"
          --jobs 2 --junit fuzz.xml -o counterexample.cnf
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: fuzz-${{ matrix.shard }}
          path: |
            fuzz.xml
            counterexample.cnf
  slow-checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: pip install --editable ".[dev]"
      - run: python scripts/plant_faults.py
      - run: python scripts/check_install.py
  other-systems:
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python scripts/test.py -q
        env:
          EDUSAT_EXPECTED_BUILD: compiled
  lowest-versions:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: pip install uv
      - run: python scripts/test_lowest.py -q
