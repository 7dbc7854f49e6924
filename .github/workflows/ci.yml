# The steps of .ci/run and the long model test, with a job for each package. The jobs run as root on
# Debian, where the tests install the system programs that they use.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    container: node:${{ matrix.node }}-bookworm
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
        package:
          [tiered, lru, lfu, adaptive, exact, semantic, engine-ttl, disk, valkey, core, demo, bench]
    steps:
      - uses: actions/checkout@v4
      - run: npm run typecheck -- --filter=@cache/${{ matrix.package }}
      - run: npm test -- --filter=@cache/${{ matrix.package }}

  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: npm run lint
      - run: npm run typecheck -- --filter=@cache/checks
      - run: npm run test:model
      - run: npm run check
