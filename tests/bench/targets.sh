#!/usr/bin/env bash
# Prints the figures of the codecs and the links beside their targets, in one run. The machine should be idle.
#   tests/bench/targets.sh [BUILD_FOLDER]
set -euo pipefail
bin=${1:-build}/bin

"$bin/codec-bench"
echo
"$(dirname "$0")/codec/file_tools_memory.sh" "$bin/bitmend-cli" 2>&1
echo
"$bin/link-bench"
