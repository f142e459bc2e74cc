find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
find_library(FEC_LIBRARY fec REQUIRED) # an independent Reed-Solomon codec to test against
set(CMAKE_AUTOMOC ON)

bitmend_sources(supportSources support)
add_library(bitmend-test-support STATIC ${supportSources})
target_link_libraries(bitmend-test-support PUBLIC bitmend-core bitmend-device Qt6::Test)
target_compile_definitions(bitmend-test-support PUBLIC
    BITMEND_SOURCE_DIR="${PROJECT_SOURCE_DIR}" BITMEND_BUILD_DIR="${PROJECT_BINARY_DIR}")
# Test code builds in half the time unoptimised. A program can share a precompiled header only if it is as relocatable.
target_compile_options(bitmend-test-support PUBLIC -O0 -fPIC)
target_precompile_headers(bitmend-test-support PRIVATE ${BITMEND_CORE_HEADERS} <QProcess> <QTest>)
bitmend_lint(bitmend-test-support)

# One program for all the *_test.cpp under some folders, and one CTest entry for each of those files.
function(bitmend_test_program target main)
    bitmend_sources(sources ${ARGN})
    add_executable(${target} ${main} ${sources})
    target_link_libraries(${target} PRIVATE bitmend-test-support)
    add_dependencies(${target} bitmend-cli)
    list(FILTER sources INCLUDE REGEX "_test\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(GET source STEM name)
        add_test(NAME ${name} COMMAND ${target} ${name})
        set_tests_properties(${name} PROPERTIES TIMEOUT 600)
    endforeach()
endfunction()

bitmend_test_program(bitmend-tests core_main.cpp
    base system codes channel lab tftp stream device files transport log session cli interop released/programs)
target_link_libraries(bitmend-tests PRIVATE ${FEC_LIBRARY})
target_precompile_headers(bitmend-tests REUSE_FROM bitmend-test-support)
bitmend_lint(bitmend-tests)

add_library(keep-groups MODULE preload/keep_groups.cpp)
target_compile_options(keep-groups PRIVATE -fno-sanitize=all)
target_link_options(keep-groups PRIVATE -fno-sanitize=all)
add_dependencies(bitmend-test-support keep-groups)

if(BITMEND_WINDOW)
    bitmend_test_program(bitmend-ui-tests ui_main.cpp ui)
    target_link_libraries(bitmend-ui-tests PRIVATE bitmend-ui)
    add_dependencies(bitmend-ui-tests bitmend)
    target_precompile_headers(bitmend-ui-tests PRIVATE ${BITMEND_WIDGET_HEADERS} <QTest>)
    bitmend_lint(bitmend-ui-tests)
endif()

add_subdirectory(fuzz)
add_subdirectory(packaging)
if(BITMEND_BENCHMARKS)
    add_subdirectory(bench)
endif()
