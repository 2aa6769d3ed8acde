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
    # Debian 12 with Node 20: formatters and Emscripten differ between releases.
    container: node:20-bookworm
    timeout-minutes: 90
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
      # The tests follow the page's links, so only now may those point at the public address.
      - id: site
        if: github.event_name == 'push'
        uses: actions/configure-pages@v5
        continue-on-error: true
      - if: steps.site.outputs.base_url != ''
        run: ./dev build
        env:
          RACETRACK_PUBLIC_URL: ${{ steps.site.outputs.base_url }}/
      - uses: actions/upload-pages-artifact@v3
        with:
          path: build/site

  # Fails until Settings → Pages → Source is "GitHub Actions". docs/toolchain.md lists the settings.
  publish:
    if: github.event_name == 'push'
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
