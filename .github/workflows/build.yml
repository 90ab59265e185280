name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # A frozen program runs on no Linux older than the one that built it.
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: packaging/constraints.txt

      - name: Install the system packages
        if: runner.os == 'Linux'
        run: sudo "$(command -v python)" -B packaging/system_packages.py
      - name: Test
        run: python packaging/dev.py test
      - name: Lint
        if: runner.os == 'Linux'
        run: python packaging/dev.py lint
      - name: Install with pip
        if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum python packaging/check_pip_install.py
      - name: Build the installers
        run: python packaging/dev.py package

      - name: Try the .deb and the archive
        if: runner.os == 'Linux'
        run: |
          sudo apt-get install --yes ./dist/*.deb
          xvfb-run --auto-servernum relgui self-test
          sudo apt-get purge --yes relgui
          test ! -e /usr/lib/relgui
          tar --extract --file dist/*.tar.gz --directory "$RUNNER_TEMP"
          xvfb-run --auto-servernum "$RUNNER_TEMP"/relgui-*/relgui self-test

      - name: Try the Windows installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\relgui"
          function Run($program, $argument) {
            $process = Start-Process $program $argument -NoNewWindow -Wait -PassThru
            if ($process.ExitCode) { throw "$program exited with $($process.ExitCode)" }
          }
          Run (Get-Item dist\*-setup.exe).FullName /S
          Get-Item HKCU:\Software\Classes\.relgui
          Run "$folder\relgui.exe" self-test
          Run "$folder\relguiw.exe" self-test
          Run "$folder\uninstall.exe" /S
          if (Test-Path $folder) { throw "The uninstaller left $folder" }

      - name: Try the disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/relgui.app" /Applications/relgui.app
          hdiutil detach "$RUNNER_TEMP/image"
          /Applications/relgui.app/Contents/MacOS/relgui self-test

      - uses: actions/upload-artifact@v4
        with:
          name: relgui-${{ runner.os }}
          path: dist/*
          if-no-files-found: error
