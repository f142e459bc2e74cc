# What "cmake --install" installs, and "cpack -G DEB" packs. The components are "programs" and "library".

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(packaging ${PROJECT_SOURCE_DIR}/packaging)
set(generated ${PROJECT_BINARY_DIR}/packaging)
set(shared ${CMAKE_INSTALL_DATADIR})
set(documents ${shared}/doc/bitmend)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(configFolder ${CMAKE_INSTALL_LIBDIR}/cmake/Bitmend)
install(TARGETS bitmend-codes EXPORT BitmendTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/bitmend)
include(${CMAKE_CURRENT_LIST_DIR}/installed_headers.cmake)
function(bitmend_install_headers root)
    foreach(header IN LISTS ARGN)
        cmake_path(GET header PARENT_PATH folder)
        install(FILES ${root}/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/bitmend/${folder})
    endforeach()
endfunction()
bitmend_install_headers(${PROJECT_SOURCE_DIR} ${installedHeaders})
bitmend_install_headers(${packaging}/forwarding ${forwardingHeaders})
install(EXPORT BitmendTargets NAMESPACE Bitmend:: DESTINATION ${configFolder})
write_basic_package_version_file(${generated}/BitmendConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${packaging}/cmake/BitmendConfig.cmake ${generated}/BitmendConfigVersion.cmake
    DESTINATION ${configFolder})

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
set(programs bitmend-cli)
if(BITMEND_WINDOW)
    list(APPEND programs bitmend)
    install(FILES ${packaging}/linux/bitmend.desktop DESTINATION ${shared}/applications)
    install(FILES ${packaging}/linux/org.example.bitmend.metainfo.xml DESTINATION ${shared}/metainfo)
    install(FILES resources/icon.svg DESTINATION ${shared}/icons/hicolor/scalable/apps RENAME bitmend.svg)
endif()
install(TARGETS ${programs})
install(FILES ${manualPages} DESTINATION ${documents}/docs)
install(DIRECTORY resources/demo resources/lessons core/device DESTINATION ${shared}/bitmend PATTERN .clang-tidy EXCLUDE)
install(FILES LICENSE DESTINATION ${documents} RENAME copyright)

# Wireshark looks in the folder of the architecture under /usr, and in plain lib under ~/.local.
install(CODE "
    set(libraries lib)
    if(CMAKE_INSTALL_PREFIX MATCHES \"/usr/?$\")
        set(libraries lib/${CMAKE_LIBRARY_ARCHITECTURE})
    endif()
    file(INSTALL \"${PROJECT_SOURCE_DIR}/resources/wireshark/bitmend.lua\"
        DESTINATION \"\${CMAKE_INSTALL_PREFIX}/\${libraries}/wireshark/plugins\")")

if(NOT UNIX)
    return()
endif()

# Runs a command when installing, since it may need the programs, and keeps its output in a file.
function(bitmend_install_output name destination)
    list(JOIN ARGN "\" \"" command)
    install(CODE "execute_process(COMMAND \"${command}\" COMMAND gzip -9n
        OUTPUT_FILE \"${generated}/${name}.gz\" COMMAND_ERROR_IS_FATAL ANY)")
    install(FILES ${generated}/${name}.gz DESTINATION ${destination})
endfunction()

foreach(program IN LISTS programs)
    bitmend_install_output(${program}.1 ${CMAKE_INSTALL_MANDIR}/man1
        ${packaging}/man/make-page.sh $<TARGET_FILE:${program}>)
    install(FILES ${packaging}/linux/completion.bash DESTINATION ${shared}/bash-completion/completions
        RENAME ${program})
endforeach()

set(CPACK_PACKAGE_CONTACT "The Bitmend developers <bitmend@example.org>")
string(TIMESTAMP packageDate "%a, %d %b %Y %H:%M:%S +0000" UTC)
configure_file(${packaging}/debian/changelog.in ${generated}/changelog @ONLY)
bitmend_install_output(changelog ${documents} cat ${generated}/changelog)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME bitmend)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "file transfer with error-correcting codes, shown bit by bit")
file(READ ${packaging}/debian/description.txt CPACK_PACKAGE_DESCRIPTION)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "wireshark, bash-completion, libhwy-dev, zlib1g-dev")
if(BITMEND_WINDOW)
    # Qt loads these as it runs, so the linker knows nothing of them.
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
endif()
include(CPack)
