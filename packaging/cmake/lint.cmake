# clang-tidy spends nearly all of its time in Qt's headers, so it reads each target as one translation
# unit. That asks one thing of the code: names in anonymous namespaces are unique within a target.
# The static analyser follows included .cpp files only from a file named UnifiedSource*.

# Puts lint/[tests/]UnifiedSource-<target>.cpp into compile_commands.json, with the target's own flags.
function(bitmend_lint target)
    if(NOT BITMEND_TESTS)
        return()
    endif()
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    list(FILTER sources EXCLUDE REGEX "^${PROJECT_BINARY_DIR}/")
    set(content "")
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        string(APPEND content "#include \"${source}\" // NOLINT(bugprone-suspicious-include)\n")
    endforeach()

    set(folder ${PROJECT_BINARY_DIR}/lint)
    configure_file(${PROJECT_SOURCE_DIR}/.clang-tidy ${folder}/.clang-tidy COPYONLY)
    if(CMAKE_CURRENT_SOURCE_DIR MATCHES "^${PROJECT_SOURCE_DIR}/tests")
        string(APPEND folder /tests)
        configure_file(${PROJECT_SOURCE_DIR}/tests/.clang-tidy ${folder}/.clang-tidy COPYONLY)
    endif()
    set(unit ${folder}/UnifiedSource-${target}.cpp)
    file(GENERATE OUTPUT ${unit} CONTENT "${content}")

    add_library(${target}-lint OBJECT EXCLUDE_FROM_ALL ${unit})
    set_target_properties(${target}-lint PROPERTIES AUTOMOC OFF UNITY_BUILD OFF)
    target_include_directories(${target}-lint PRIVATE ${PROJECT_SOURCE_DIR})
    get_target_property(libraries ${target} LINK_LIBRARIES)
    if(libraries)
        target_link_libraries(${target}-lint PRIVATE ${libraries})
    endif()
    target_include_directories(${target}-lint SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${target}_autogen/include)
    target_compile_definitions(${target}-lint PRIVATE $<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>)
endfunction()
