#!/usr/bin/env bash
# Unpacks the TFTP programs that the interop tests talk to into BUILD_DIR/peers. Installing their packages
# instead would open network services. Needs apt's lists to be up to date, but not root.
#   packaging/fetch-peers.sh BUILD_DIR
set -euo pipefail

if [ $# -ne 1 ]; then
    echo "Usage: $0 BUILD_DIR" >&2
    exit 2
fi
mkdir -p "$1/peers"
peers=$(cd "$1/peers" && pwd)

missing=()
for package in tftp-hpa atftp busybox atftpd tftpd-hpa dnsmasq-base; do
    [ -e "$peers/.unpacked-$package" ] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

# The libraries that they need and this machine lacks go there too. One at a time: the servers conflict.
libraries=$(for package in "${missing[@]}"; do
    apt-get install --simulate --no-install-recommends "$package"
done | awk '/^Inst lib/ { print $2 }' | sort -u)

downloads=$(mktemp -d)
trap 'rm -rf "$downloads"' EXIT
if [ "$(id -u)" -eq 0 ] && id _apt >/dev/null 2>&1; then
    chown _apt "$downloads" # as root, apt downloads as this user
fi
# shellcheck disable=SC2086 # one word for each library
(cd "$downloads" && apt-get download -qq "${missing[@]}" $libraries)
# Debian 12 has some of these files in /bin and /lib, which Debian 13 has moved into /usr.
mkdir -p "$peers"/usr/{bin,lib}
for folder in bin lib; do
    [ -e "$peers/$folder" ] || ln -s "usr/$folder" "$peers/$folder"
done
for archive in "$downloads"/*.deb; do
    dpkg-deb --fsys-tarfile "$archive" | tar -x --keep-directory-symlink -C "$peers"
done
mkdir -p "$peers/libraries"
find "$peers/usr" -name 'lib*.so.*' -exec ln -sfr -t "$peers/libraries" {} +
for package in "${missing[@]}"; do
    touch "$peers/.unpacked-$package"
done
