#!/usr/bin/env bash
# Makes the Debian package from a finished build, and checks it and what is in it. Installs only the checkers.
#   packaging/check-package.sh [BUILD_FOLDER]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "${1:-$root/build}" && pwd)
"$root/packaging/install-needs.sh" package

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cpack --config "$build/CPackConfig.cmake" -G DEB -B "$work"
package=$build/$(echo bitmend_*.deb)
mv bitmend_*.deb "$package"
dpkg-deb -x "$package" .

fail() {
    echo "$0: $1" >&2
    exit 1
}

lintian --allow-root --fail-on error "$package"
desktop-file-validate usr/share/applications/bitmend.desktop
appstreamcli validate-tree --no-net "$work"
for file in icons/hicolor/scalable/apps/bitmend.svg {bash-completion/completions/bitmend{,-cli},man/man1/bitmend{,-cli}.1.gz}; do
    [ -s "usr/share/$file" ] || fail "the package lacks $file"
done

if ldd usr/bin/bitmend-cli | grep -E 'Qt6(Gui|Widgets)|libX|libxcb|GL'; then
    fail "bitmend-cli links a GUI library"
fi
HOME=$work QT_QPA_PLATFORM=offscreen usr/bin/bitmend --demo --screenshot demo.png
[ -s demo.png ] || fail "the demo left no picture"

plugins=$(tshark -G folders 2>/dev/null | sed -n 's/^Global Lua Plugins:\s*//p')
as_user=() # Wireshark 4.4 runs no script for root
[ "$(id -u)" -ne 0 ] || as_user=(unshare --map-user=1000 --map-group=1000)
nacks=$("${as_user[@]}" tshark -X "lua_script:$work$plugins/bitmend.lua" -r "$root/tests/fixtures/log-v1.pcapng" -Y bitmend.nack)
[[ $nacks == *"NACK 3" ]] || fail "the dissector is not where Wireshark looks, or does not work"

"$root/tests/packaging/library_test.sh" --prefix "$work/usr"
echo "$package passed every check."
