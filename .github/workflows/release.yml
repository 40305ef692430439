# Builds the packages of all three platforms, and starts each once. A tag also drafts a release.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  VITRINE_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24

      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"

      - run: npm run build

      - name: Package, and sign if there are certificates
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE_PASSWORD || '' }}
          APPLE_ID: ${{ runner.os == 'macOS' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ runner.os == 'macOS' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ runner.os == 'macOS' && secrets.APPLE_TEAM_ID || '' }}
          WIN_CSC_LINK: ${{ runner.os == 'Windows' && secrets.WINDOWS_CERTIFICATE || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ runner.os == 'Windows' && secrets.WINDOWS_CERTIFICATE_PASSWORD || '' }}
        run: |
          # electron-builder takes an empty value for the path of a certificate.
          [[ -n $CSC_LINK ]] || unset CSC_LINK CSC_KEY_PASSWORD APPLE_ID APPLE_APP_SPECIFIC_PASSWORD APPLE_TEAM_ID
          [[ -n $WIN_CSC_LINK ]] || unset WIN_CSC_LINK WIN_CSC_KEY_PASSWORD
          npm run package

      - name: Start the .deb, the tar.gz and the AppImage
        if: runner.os == 'Linux'
        run: |
          try() { VITRINE_INSTALLED=$1 VITRINE_INSTALLED_COMMAND=$2 npm run test:packages; }
          sudo apt-get update
          sudo apt-get install -y ./release/*.deb libfuse2t64 xvfb
          try /opt/Vitrine/vitrine-desktop /usr/bin/vitrine

          # Only the .deb brings the AppArmor profile that lets Ubuntu start Chromium's sandbox.
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          mkdir "$RUNNER_TEMP/tar"
          tar -xzf release/*.tar.gz --strip-components=1 -C "$RUNNER_TEMP/tar"
          try "$RUNNER_TEMP/tar/vitrine-desktop" "$RUNNER_TEMP/tar/resources/bin/vitrine"

          image=$(realpath release/*.AppImage)
          (cd "$RUNNER_TEMP" && "$image" --appimage-extract >/dev/null)
          try "$image" "$RUNNER_TEMP/squashfs-root/resources/bin/vitrine"

      - name: Start the app of each dmg
        if: runner.os == 'macOS'
        run: |
          arch -x86_64 /usr/bin/true || sudo softwareupdate --install-rosetta --agree-to-license
          for image in release/*.dmg; do
            volume=$(mktemp -d)
            hdiutil attach -nobrowse -mountpoint "$volume" "$image"
            codesign --verify --deep --strict "$volume/Vitrine.app"
            export VITRINE_INSTALLED=$volume/Vitrine.app/Contents/MacOS/Vitrine
            export VITRINE_INSTALLED_COMMAND=$volume/Vitrine.app/Contents/Resources/bin/vitrine
            npm run test:packages
            hdiutil detach -force "$volume"
          done

      - name: Install and start the app
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process -Wait (Get-Item release/*.exe).FullName /S
          $env:VITRINE_INSTALLED = "$env:LOCALAPPDATA\Programs\vitrine\Vitrine.exe"
          $env:VITRINE_INSTALLED_COMMAND = "$env:LOCALAPPDATA\Microsoft\WindowsApps\vitrine.cmd"
          npm run test:packages

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.dmg
            release/*.exe
            release/*.tar.gz

  draft:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true
      - run: sha256sum vitrine-* >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes vitrine-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
