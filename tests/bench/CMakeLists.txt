# Each folder holds one benchmark. They print figures for docs/performance.md, and are not tests.
file(GLOB benchmarks CONFIGURE_DEPENDS */CMakeLists.txt)
if(NOT BITMEND_WINDOW)
    list(FILTER benchmarks EXCLUDE REGEX "/window/CMakeLists.txt$")
endif()
foreach(benchmark IN LISTS benchmarks)
    cmake_path(GET benchmark PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
