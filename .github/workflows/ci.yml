name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # .ci/run installs Chromium with apt-get, which needs root, and Ubuntu has Chromium only as a snap.
    container:
      image: node:20-bookworm
      # Reaps the processes that tests end, and gives Chromium enough shared memory.
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
