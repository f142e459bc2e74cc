add_executable(window-bench window_bench.cpp)
target_link_libraries(window-bench PRIVATE bitmend-ui)
add_dependencies(window-bench bitmend-cli)
bitmend_lint(window-bench)
