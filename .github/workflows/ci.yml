name: CI

on:
  pull_request:
  push:
    branches: [main]
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - if: runner.os != 'Windows'
        run: .ci/run
      # The other tests call POSIX programs, or need a pseudo-terminal.
      - if: runner.os == 'Windows'
        run: scripts/test tests/syntax tests/data tests/streams tests/main_job_test.ts

  oldest-deno:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.6.8
      - run: DENO=deno scripts/test --parallel tests

  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: scripts/build --compile
      - uses: actions/upload-artifact@v7
        with:
          name: dist
          path: dist
          if-no-files-found: error

  # Each executable does the main job on its own system, with no Deno and no checkout.
  try-executable:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, file: whelk-x86_64-unknown-linux-gnu }
          - { os: ubuntu-24.04-arm, file: whelk-aarch64-unknown-linux-gnu }
          - { os: macos-15-intel, file: whelk-x86_64-apple-darwin }
          - { os: macos-latest, file: whelk-aarch64-apple-darwin }
          - { os: windows-latest, file: whelk-x86_64-pc-windows-msvc.exe }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: dist
      - run: |
          chmod +x ${{ matrix.file }}
          printf 'ok 1\nerror 2\nerror 3\n' > app.log
          ./${{ matrix.file }} -c 'open app.log | match error | grep 2 |> app.log'
          test "$(cat app.log)" = "error 2"

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [test, oldest-deno, try-executable]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: dist
          path: dist
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          test "v$(jq -r .version deno.json)" = "$GITHUB_REF_NAME"
          release=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME
          sed "s|WHELK_RELEASE:-|&$release|" scripts/install.sh > dist/install.sh
          gh release create "$GITHUB_REF_NAME" --generate-notes dist/*
