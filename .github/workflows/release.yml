name: Release

on:
  push: { tags: ['v1.[0-9]+.[0-9]+'] }

permissions: { contents: read }

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 } # for the build of the last release
      - uses: actions/setup-node@v6
        with: { node-version: 24 }
      - name: The tag is the version in dist/
        run: test "v$(node dist/cli/index.js --version)" = "$GITHUB_REF_NAME"
      - run: bash .ci/run
        env: { REQUIRE_HISTORY: 'true' }

  # A job of its own, so that no development dependency runs beside a token that can write.
  move-v1:
    needs: check
    runs-on: ubuntu-latest
    permissions: { contents: write }
    steps:
      - uses: actions/checkout@v7
        with:
          # GitHub may refuse its own token when the move brings changed workflow files.
          token: ${{ secrets.RELEASE_TOKEN || github.token }}
      - run: git push --force origin HEAD:refs/tags/v1
