# A user's project, as it would have been written for release 0.1.0. library_test.sh builds it.
cmake_minimum_required(VERSION 3.25)
project(ReleasedUser CXX)
find_package(Bitmend 0.1 REQUIRED)
add_executable(user main.cpp base.cpp channel.cpp codes.cpp own_codes.cpp)
target_link_libraries(user PRIVATE Bitmend::codes)
set_target_properties(user PROPERTIES UNITY_BUILD ON)
