# Builds each system's package on that system and tries it. A tag of v and the version in FyneApp.toml also makes a draft release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  GOFLAGS: -trimpath # keeps the builder's folders out of the programs that fyne does not build

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Ubuntu on offer, since the window needs a C library at least as new as its builder's.
          - { system: linux, runner: ubuntu-22.04, shell: bash }
          - { system: macos, runner: macos-latest, shell: bash }
          - { system: windows, runner: windows-latest, shell: "msys2 {0}" }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: ${{ matrix.shell }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version: 1.26.x
          check-latest: true
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - if: matrix.system == 'windows'
        uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          path-type: inherit
          install: make mingw-w64-ucrt-x86_64-gcc
      - run: make package FOR=${{ matrix.system }}
      - name: Leave the checkout as it was
        shell: bash
        run: test -z "$(git status --porcelain)"
      - name: Plan with HiGHS, export and check
        run: |
          cd dist/prazo-*/
          ./prazo-cli solve examples/moulding-plant.xlsx --method avalos --time 20s -o ../plan.xlsx
          ./prazo-cli check examples/moulding-plant.xlsx ../plan.xlsx
      - name: Hold the tag to the version
        if: github.ref_type == 'tag'
        run: test "$(dist/prazo-*/prazo-cli${{ matrix.system == 'windows' && '.exe' || '' }} --version)" = "prazo-cli ${GITHUB_REF_NAME#v}"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: |
            dist/*.zip
            dist/*.tar.gz
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum prazo-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" prazo-* SHA256SUMS --draft --title "Prazo ${GITHUB_REF_NAME#v}" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
