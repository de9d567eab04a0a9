name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  release:
    runs-on: ubuntu-latest
    # The same machine as for .ci/run in ci.yml.
    container: node:20-bookworm
    timeout-minutes: 180
    environment: release
    permissions:
      contents: read
      # The three registries trust this workflow instead of a token.
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # The repository's address comes from GITHUB_SERVER_URL and GITHUB_REPOSITORY.
      - run: npm run release -- --publish
