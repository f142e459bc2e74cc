bitmend_sources(uiSources .)
add_library(bitmend-ui STATIC ${uiSources})
set_target_properties(bitmend-ui PROPERTIES AUTOMOC ON)
target_link_libraries(bitmend-ui PUBLIC bitmend-core Qt6::Widgets PRIVATE Qt6::Svg)
target_precompile_headers(bitmend-ui PRIVATE ${BITMEND_WIDGET_HEADERS})
bitmend_lint(bitmend-ui)

# Everything under resources/ is at ":/" followed by its path there.
set(resourceRoot ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE resourceFiles CONFIGURE_DEPENDS ${resourceRoot}/*)
list(FILTER resourceFiles EXCLUDE REGEX "/wireshark/")
qt_add_resources(bitmend-ui resources PREFIX / BASE ${resourceRoot} FILES ${resourceFiles})

# Help > Manual shows these.
qt_add_resources(bitmend-ui manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manualPages})
