#!/usr/bin/env bash
# Proves a way of getting Bitmend in a minimal Debian 12, where no step can lean on what this machine has.
# Needs root, git and debootstrap. FOLDER/minimal is made once, and each check works in a fresh copy of it.
#   packaging/check-clean-debian.sh FOLDER run           packaging/run.sh, from a clone of the last commit
#   packaging/check-clean-debian.sh FOLDER test          packaging/test.sh, likewise
#   packaging/check-clean-debian.sh FOLDER PACKAGE.deb   the package, with no checkout
# DEBIAN_MIRROR names a mirror other than debootstrap's own.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)

case "$#:${2:-}" in
2:run | 2:test) check=$2 ;;
2:*.deb) check=package ;;
*)
    echo "Usage: $0 FOLDER run|test|PACKAGE.deb" >&2
    exit 2
    ;;
esac
folder=$(realpath -m "$1")
root=$folder/bitmend-$check

if [ ! -e "$folder/minimal.made" ]; then
    mkdir -p "$folder"
    debootstrap --variant=minbase bookworm "$folder/minimal" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"}
    touch "$folder/minimal.made"
fi
rm -rf --one-file-system "$root"
cp -a "$folder/minimal" "$root"
cp -L /etc/hosts /etc/resolv.conf "$root/etc/"

# Its mounts and its processes end with the command. Of the environment, only a proxy goes in.
inside() {
    local start=$SECONDS
    # Not a bare chroot: the kernel lets that make no user namespace, and some tests need one.
    unshare --mount --pid --fork sh -ec 'mount --bind "$0" "$0"; cd "$0"; mount -t proc proc proc
        pivot_root . mnt; cd /; umount -l /mnt; exec "$@"' "$root" \
        env -i HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
        ${http_proxy:+"http_proxy=$http_proxy"} bash -euc "$1"
    echo "=== $((SECONDS - start)) s: $1"
}

[ "$check" = package ] || git clone --quiet "file://$checkout" "$root/root/bitmend"
case $check in
run)
    inside 'time ~/bitmend/packaging/run.sh --demo --screenshot ~/demo.png; test -s ~/demo.png'
    inside 'time ~/bitmend/packaging/run.sh'
    ;;
test)
    inside 'time ~/bitmend/packaging/test.sh'
    ;;
package)
    cp "$2" "$root/tmp/bitmend.deb"
    inside 'apt-get update -qq; apt-get install -y -qq --no-install-recommends /tmp/bitmend.deb >/dev/null'
    inside 'bitmend --demo --screenshot ~/demo.png; test -s ~/demo.png'
    inside 'bitmend-cli explain --code hamming32 0x894b0988'
    ;;
esac
echo "Passed, in $root."
