#!/usr/bin/env bash
# Installs what is missing for one purpose. Without apt it lists what to install instead.
#   packaging/install-needs.sh run|test|ci|package|firmware|serial-bench|arm
set -euo pipefail

run=(g++ cmake ninja-build qt6-base-dev qt6-svg-dev qt6-serialport-dev qt6-qpa-plugins libgl-dev zlib1g-dev libhwy-dev
    libssl-dev libdeflate-dev libzstd-dev pkgconf fonts-dejavu-core)
test=("${run[@]}" tshark zstd curl iproute2 libbenchmark-dev libliquid-dev libfec-dev poppler-utils time)
ci=("${test[@]}" clang-16 clang-format-16 clang-tidy-16 libclang-rt-16-dev python3)
package=("${run[@]}" dpkg-dev file lintian desktop-file-utils appstream tshark)

case "${1:-}" in
run) wanted=("${run[@]}") ;;
test) wanted=("${test[@]}") ;;
ci) wanted=("${ci[@]}") ;;
package) wanted=("${package[@]}") ;;
firmware) wanted=(gcc-arm-none-eabi qemu-system-arm) ;;
serial-bench) wanted=(lrzsz) ;;
arm) wanted=("${run[@]}" g++-aarch64-linux-gnu qemu-user) ;;
*)
    echo "Usage: $0 run|test|ci|package|firmware|serial-bench|arm" >&2
    exit 2
    ;;
esac

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt. If the build fails, install your system's forms of these Debian packages:" >&2
    echo "  ${wanted[*]}" >&2
    exit 0
fi

missing=()
for name in "${wanted[@]}"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$name" 2>/dev/null) == installed* ]] || missing+=("$name")
done
# fetch-peers.sh needs apt's lists too, and a fresh image has none.
if [ ${#missing[@]} -eq 0 ] && { [[ $1 != @(test|ci) ]] || [ -n "$(apt-cache madison atftpd)" ]; }; then
    exit 0
fi

as_root=(env DEBIAN_FRONTEND=noninteractive)
if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "There is no sudo here. As root, run this, and then try again:" >&2
        echo "  apt-get update && apt-get install --no-install-recommends ${missing[*]}" >&2
        exit 1
    fi
    as_root=(sudo "${as_root[@]}")
fi
echo "Installing: ${missing[*]}" >&2
"${as_root[@]}" apt-get update -qq >&2 </dev/null
"${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
