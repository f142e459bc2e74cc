# Settings that every target shares.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

add_compile_definitions(BITMEND_VERSION="${PROJECT_VERSION}" BITMEND_CHECK_RESULTS)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # -O3 builds more slowly, and GCC 12 reports overflows in std::string there that do not exist.
    string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
    # Designated initialisers leave members at their defaults on purpose.
    add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12.4)
    # GCC bug 105329: a false alarm on "literal" + std::string.
    add_compile_options(-Wno-restrict)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_UNITY_BUILD)
    # It takes the sources that a batch includes for headers.
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)
endif()

if(BITMEND_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -gline-tables-only)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
endif()

# The sources and headers under the given folders, so that a new file needs no line in a list.
function(bitmend_sources variable)
    list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE sourcePatterns)
    list(TRANSFORM ARGN APPEND "/*.h" OUTPUT_VARIABLE headerPatterns)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS ${sourcePatterns} ${headerPatterns})
    set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Parsing Qt's headers is most of a file's build time.
set(BITMEND_STANDARD_HEADERS <algorithm> <array> <chrono> <functional> <map> <memory> <optional> <span>
    <string> <variant> <vector>)
set(BITMEND_CORE_HEADERS ${BITMEND_STANDARD_HEADERS} <QCoreApplication> <QDir> <QFile> <QJsonArray>
    <QJsonDocument> <QJsonObject> <QTimer> <QUdpSocket>)
set(BITMEND_WIDGET_HEADERS ${BITMEND_CORE_HEADERS} <QAbstractItemView> <QApplication> <QBoxLayout> <QComboBox>
    <QKeyEvent> <QLabel> <QLineEdit> <QPainter> <QPushButton>)

# Qt 6.4's moc cannot parse libstdc++'s <concepts>; with the include guard set, it skips the file.
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)
