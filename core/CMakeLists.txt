# The installed library needs no Qt, so it leaves out the Lab's set-ups, which are JSON files.
bitmend_sources(codesSources base codes channel lab)
list(FILTER codesSources EXCLUDE REGEX "/core/lab/setups/")
add_library(bitmend-codes STATIC ${codesSources})
set_target_properties(bitmend-codes PROPERTIES EXPORT_NAME codes)
target_compile_features(bitmend-codes PUBLIC cxx_std_20)
target_include_directories(bitmend-codes PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(bitmend-codes PRIVATE ZLIB::ZLIB hwy::hwy)
target_precompile_headers(bitmend-codes PRIVATE ${BITMEND_STANDARD_HEADERS})
# Vector code is of no use unoptimised, in any kind of build.
set_source_files_properties(codes/hamming/bulk_kernel.cpp codes/reed_solomon/field_kernel.cpp PROPERTIES
    COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang>:-O2> SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
bitmend_lint(bitmend-codes)

bitmend_sources(coreSources system lab/setups blocks engine tftp stream files transport log session)
add_library(bitmend-core STATIC ${coreSources})
set_target_properties(bitmend-core PROPERTIES AUTOMOC ON)
target_link_libraries(bitmend-core PUBLIC bitmend-codes Qt6::Core Qt6::Network
    PRIVATE Qt6::SerialPort ZLIB::ZLIB OpenSSL::Crypto PkgConfig::libdeflate PkgConfig::libzstd)
target_precompile_headers(bitmend-core PRIVATE ${BITMEND_CORE_HEADERS})
bitmend_lint(bitmend-core)

# The programs do not use the receiver for microcontrollers. It is built here for the tests.
add_library(bitmend-device STATIC EXCLUDE_FROM_ALL device/bitmend_device.c device/bitmend_reed_solomon.c)
set_target_properties(bitmend-device PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF UNITY_BUILD OFF)
target_compile_options(bitmend-device PRIVATE $<$<C_COMPILER_ID:GNU,Clang>:-ffreestanding -pedantic -O1>)

if(BITMEND_SANITIZE)
    # The inner loops are too slow to test unoptimised; the rest builds faster that way.
    target_compile_options(bitmend-codes PRIVATE -O1)
endif()
if(BITMEND_FUZZERS)
    target_compile_options(bitmend-codes PRIVATE -fsanitize=fuzzer-no-link)
    target_compile_options(bitmend-core PRIVATE -fsanitize=fuzzer-no-link)
    target_compile_options(bitmend-device PRIVATE -fsanitize=fuzzer-no-link)
endif()
