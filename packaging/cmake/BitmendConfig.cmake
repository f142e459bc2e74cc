# find_package(Bitmend) gives Bitmend::codes: the codes and the noisy channel, with no Qt.
include(CMakeFindDependencyMacro)
find_dependency(ZLIB)
find_dependency(hwy CONFIG)
include(${CMAKE_CURRENT_LIST_DIR}/BitmendTargets.cmake)
