cmake_minimum_required(VERSION 3.25)
project(Bitmend VERSION 0.2.0 DESCRIPTION "Inspect and transfer error-corrected data" LANGUAGES C CXX)

option(BITMEND_WINDOW "Build the window as well as the command line" ON)
option(BITMEND_TESTS "Build the tests" OFF)
option(BITMEND_BENCHMARKS "Build the benchmarks" OFF)
option(BITMEND_FUZZERS "Build the libFuzzer programs (needs Clang)" OFF)
option(BITMEND_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(packaging/cmake/compiler.cmake)
include(packaging/cmake/lint.cmake)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Network SerialPort)
find_package(ZLIB REQUIRED)
# For the CRC-32 of packets; docs/performance.md says why not zlib's. Before 1.15 it has no CMake package.
find_package(PkgConfig REQUIRED)
pkg_check_modules(libdeflate REQUIRED IMPORTED_TARGET libdeflate)
pkg_check_modules(libzstd REQUIRED IMPORTED_TARGET libzstd)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(hwy 1.0 CONFIG REQUIRED)

# The manual, without the two pages that are of use only beside the source.
file(GLOB manualPages CONFIGURE_DEPENDS docs/*.md)
list(FILTER manualPages EXCLUDE REGEX "/(architecture|installing)\\.md$")

add_subdirectory(core)
if(BITMEND_WINDOW)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg)
    add_subdirectory(ui)
endif()
add_subdirectory(app)
include(packaging/cmake/install.cmake)
if(BITMEND_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
