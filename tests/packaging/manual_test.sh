#!/usr/bin/env bash
# No page has a dead link, and the installed pages are all in the contents and need no source tree.
#   manual_test.sh BUILD_FOLDER
set -euo pipefail
root=$(dirname "$0")/../..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cmake --install "$1" --component programs --prefix "$work" >/dev/null
installed=$work/share/doc/bitmend/docs

faults() {
    for page in "$root"/README.md "$root"/docs/*.md "$installed"/*.md; do
        grep -oP '\]\(\K(?!https:)[^)]+' "$page" | while IFS='#' read -r file anchor; do
            target=$(dirname "$page")/${file:-$(basename "$page")}
            if [ ! -f "$target" ] || { [ -n "$anchor" ] &&
                ! grep -qxF -e "$anchor" <(sed -nE '/^#+ /{s/^#+ //; s/[^[:alnum:] -]//g; s/ /-/g; s/.*/\L&/p}' "$target"); }; then
                echo "$page: the link $file#$anchor is dead"
            fi
        done || true
    done
    for page in "$installed"/*.md; do
        [[ $page == */index.md ]] || grep -qF "($(basename "$page"))" "$installed/index.md" || echo "$page is not in the contents"
    done
    # The library's headers keep their paths when they are installed.
    grep -nP '(?<![\w/.-])(app|build|docs|packaging|resources|tests|ui|\.ci|core(?!/[a-z0-9_/]+\.h))/' "$installed"/*.md || true
}

! faults | grep .
