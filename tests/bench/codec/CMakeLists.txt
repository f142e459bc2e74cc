find_package(benchmark REQUIRED)
find_library(LIQUID_LIBRARY liquid REQUIRED)

add_executable(codec-bench codec_bench.cpp)
set_target_properties(codec-bench PROPERTIES AUTOMOC OFF)
target_link_libraries(codec-bench PRIVATE bitmend-codes benchmark::benchmark ${LIQUID_LIBRARY} ${FEC_LIBRARY})
bitmend_lint(codec-bench)
