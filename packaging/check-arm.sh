#!/usr/bin/env bash
# Cross-builds Bitmend for 64-bit Arm, and runs the codes' tests under qemu-user, which tests the NEON kernels.
# It installs the compiler and QEMU. Debian's libraries for Arm are only unpacked, into BUILD_FOLDER/sysroot.
#   packaging/check-arm.sh [BUILD_FOLDER]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
build=$(realpath -m "${1:-$root/build-arm}")
sysroot=$build/sysroot
"$root/packaging/install-needs.sh" arm

if [ ! -e "$sysroot.made" ]; then
    mkdir -p "$build"/apt/{lists,archives}/partial "$sysroot"/usr/lib
    ln -sfn usr/lib "$sysroot/lib"
    for_arm=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)"
        -o Dir::State="$build/apt" -o Dir::State::status=/dev/null -o Dir::Cache="$build/apt" -o Debug::NoLocking=1)
    "${for_arm[@]}" update
    "${for_arm[@]}" install --download-only --no-install-recommends -y libc6-dev qt6-base-dev qt6-serialport-dev \
        zlib1g-dev libhwy-dev libssl-dev libdeflate-dev libzstd-dev libfec-dev
    for archive in "$build"/apt/archives/*.deb; do
        dpkg-deb --fsys-tarfile "$archive" | tar -x --keep-directory-symlink -C "$sysroot"
    done
    # An absolute link would lead out to this machine's own files.
    find "$sysroot/usr/lib" -lname '/*' -exec sh -c 'ln -sfn "$0$(readlink "$1")" "$1"' "$sysroot" {} \;
    touch "$sysroot.made"
fi

libraries=$sysroot/usr/lib/aarch64-linux-gnu
PKG_CONFIG_SYSROOT_DIR=$sysroot PKG_CONFIG_LIBDIR=$libraries/pkgconfig \
    cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING \
    -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_SYSROOT="$sysroot" \
    -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
    -DCMAKE_EXE_LINKER_FLAGS="-Wl,-rpath-link,$libraries" \
    -DQT_HOST_PATH=/usr -DQT_HOST_PATH_CMAKE_DIR="/usr/lib/$(g++ -print-multiarch)/cmake" \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 -DBITMEND_WINDOW=OFF -DBITMEND_TESTS=ON
cmake --build "$build" --target bitmend-tests

for source in "$root"/tests/{codes,channel}/*_test.cpp; do
    qemu-aarch64 -L "$sysroot" "$build/bin/bitmend-tests" "$(basename "$source" .cpp)"
done | tee "$build/tests.log" | grep -E '^(FAIL|Totals)'
grep -q '^PASS.*NEON' "$build/tests.log" || { echo "$0: no test ran with NEON" >&2 && exit 1; }
echo "The codes passed their tests on 64-bit Arm, with NEON."
