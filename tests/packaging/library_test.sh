#!/usr/bin/env bash
# Builds the example in docs/library.md against the installed library, with Qt out of reach, and runs it.
#   library_test.sh BUILD_FOLDER        installs the library first
#   library_test.sh --prefix FOLDER     takes it as installed there
set -euo pipefail
page=$(dirname "$0")/../../docs/library.md
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

prefix=$work/prefix
if [ "$1" = --prefix ]; then
    prefix=$2
else
    cmake --install "$1" --component library --prefix "$prefix" >/dev/null
fi

listing() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" "$page" | sed '1d;$d'
}
listing cmake >"$work/CMakeLists.txt"
listing cpp >"$work/example.cpp"

# No installed header may need one that is not installed.
(cd "$prefix/include/bitmend" && find core -name '*.h' -printf '#include <%p>\n') >"$work/headers.cpp"
echo 'target_sources(example PRIVATE headers.cpp)' >>"$work/CMakeLists.txt"

cmake -S "$work" -B "$work/build" -G Ninja --log-level=WARNING --no-warn-unused-cli \
    -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON
cmake --build "$work/build"
diff <(listing text) <("$work/build/example")
if ldd "$work/build/example" | grep Qt; then
    exit 1
fi
