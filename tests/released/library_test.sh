#!/usr/bin/env bash
# Builds a program written for release 0.1.0 against the installed library. It must print what it printed then.
#   library_test.sh BUILD_FOLDER
set -euo pipefail
user=$(dirname "$0")/library
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cmake --install "$1" --component library --prefix "$work/prefix" >/dev/null
cmake -S "$user" -B "$work/build" -G Ninja --log-level=WARNING -DCMAKE_PREFIX_PATH="$work/prefix"
cmake --build "$work/build"
"$work/build/user" >"$work/output.txt"
diff "$user/expected.txt" "$work/output.txt"
