#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs every test. Needs no display.
# A compiler's warnings stop it only if BITMEND_WARNINGS_ARE_ERRORS is ON, as it is in CI.
# Arguments go to ctest: "-R hamming" runs the tests of that name.
set -euo pipefail
cd "$(dirname "$0")/.."

packaging/install-needs.sh test
packaging/fetch-peers.sh build
cmake --preset test --log-level=WARNING
cmake --build --preset test
QT_QPA_PLATFORM=offscreen ctest --preset test "$@"
