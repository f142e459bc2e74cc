#!/usr/bin/env bash
# Proves a way of getting Bitmend in a minimal Debian, where no step can lean on what this machine has.
# Needs root, git and debootstrap. FOLDER/RELEASE is made once, and each check works in a fresh copy of it.
#   packaging/check-clean-debian.sh FOLDER run           packaging/run.sh, from a clone of the last commit
#   packaging/check-clean-debian.sh FOLDER test          packaging/test.sh likewise, and then check-package.sh
#   packaging/check-clean-debian.sh FOLDER PACKAGE.deb   the package, with no checkout
#   packaging/check-clean-debian.sh [FOLDER]             all three, with the package that the second makes
# DEBIAN_RELEASE is bookworm (12) unless it is set, as to trixie (13). DEBIAN_MIRROR names a mirror other than
# debootstrap's own. FOLDER is /var/tmp/bitmend-debian by default.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)

release=${DEBIAN_RELEASE:-bookworm}
folder=$(realpath -m "${1:-/var/tmp/bitmend-debian}")

case "$#:${1:-}:${2:-}" in
*:-*) check= ;;
0:* | 1:*)
    "$0" "$folder" run
    "$0" "$folder" test
    exec "$0" "$folder" "$folder/$release-test"/root/bitmend/build/bitmend_*.deb
    ;;
2:*:run | 2:*:test) check=$2 ;;
2:*.deb) check=package ;;
*) check= ;;
esac
if [ -z "$check" ]; then
    echo "Usage: $0 [FOLDER [run|test|PACKAGE.deb]]" >&2
    exit 2
fi
root=$folder/$release-$check

if [ ! -e "$folder/$release.made" ]; then
    mkdir -p "$folder"
    debootstrap --variant=minbase "$release" "$folder/$release" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"}
    touch "$folder/$release.made"
fi
rm -rf --one-file-system "$root"
cp -a "$folder/$release" "$root"
cp -L /etc/hosts /etc/resolv.conf "$root/etc/"

# Its mounts and its processes end with the command. Of the environment, only a proxy goes in.
inside() {
    local start=$SECONDS
    # Not a bare chroot: the kernel lets that make no user namespace, and some tests need one.
    unshare --mount --pid --fork sh -ec 'mount --bind "$0" "$0"; cd "$0"; mount -t proc proc proc
        mount -t sysfs -o ro sysfs sys; mount -t devpts -o newinstance,ptmxmode=666 devpts dev/pts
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
    inside '~/bitmend/packaging/check-package.sh'
    ;;
package)
    cp "$2" "$root/tmp/bitmend.deb"
    inside 'apt-get update -qq; apt-get install -y -qq --no-install-recommends /tmp/bitmend.deb >/dev/null'
    inside 'bitmend --demo --screenshot ~/demo.png; test -s ~/demo.png'
    inside 'bitmend-cli explain --code hamming32 0x894b0988'
    ;;
esac
echo "Passed, in $root."
