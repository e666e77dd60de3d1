name: CI

on:
  push: { branches: [main] }
  pull_request:

permissions: { contents: read }

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 } # for the build of the last release
      - uses: actions/setup-node@v6
        with: { node-version: 24, cache: npm }
      - uses: ./
        id: status
        with: { mode: setup }
      - run: status run -c check --timeout 30m -- bash .ci/run
        env: { REQUIRE_HISTORY: 'true' }
      - uses: actions/upload-artifact@v7
        if: always() && steps.status.outcome == 'success'
        with:
          name: ${{ steps.status.outputs.artifact-name }}
          path: ${{ steps.status.outputs.events-file }}

  self-test:
    strategy:
      fail-fast: false
      matrix: { os: [ubuntu-latest, windows-latest, macos-latest] }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: ./
        id: line
        with: { level: success, component: log, message: One line, task: self-test, state: running }
      - uses: ./
        id: status
        with: { mode: setup }
      - name: The line is as promised
        shell: bash
        env:
          LINE: ${{ steps.line.outputs.line }}
        run: test "$LINE" = '[OK  ] log          - One line'
      - shell: bash
        run: status run -c bash -- npm --version
      - shell: pwsh
        run: status run -c pwsh -- npm --version
      - name: A status line keeps the exit code before it
        shell: pwsh
        run: |
          node -e 'process.exit(3)'
          [pscustomobject]@{ Level = 'OK'; Message = 'An object' } | status log -c pwsh
          exit [int] ($LASTEXITCODE -ne 3)
      - if: runner.os == 'Windows'
        shell: cmd
        run: call status run -c cmd -- npm --version
      - name: A time-out gives 124
        shell: bash
        run: |
          code=0
          status run --events-file none --annotations never --timeout 1s -- node -e 'setInterval(() => {}, 9)' || code=$?
          test "$code" = 124
      - uses: ./
        with: { mode: show, events: '${{ toJSON(matrix) }}', summary: true }
      - uses: ./
        if: always()
        with: { events: '${{ toJSON(steps) }}', fail-on: err }
      - uses: ./
        with: { level: ok, component: log, task: self-test, state: done }
      - uses: actions/upload-artifact@v7
        if: always() && steps.status.outcome == 'success'
        with:
          name: ${{ steps.status.outputs.artifact-name }}
          path: ${{ steps.status.outputs.events-file }}
          if-no-files-found: error

  report:
    needs: [check, self-test]
    if: always()
    runs-on: ubuntu-latest
    permissions: { actions: read, contents: read, pull-requests: write }
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with: { pattern: status-*, path: status-events }
      - uses: ./
        with: { mode: report, from-run: current, comment: on-failure, fail-on: err }
