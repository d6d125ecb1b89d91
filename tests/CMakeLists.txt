find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/(bench|ui|support)/[^/]*$")
file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)

add_library(batchnet_test_support STATIC ${support_sources})
target_link_libraries(batchnet_test_support PUBLIC batchnet::io)
# Only this file knows where the checkout is, so the other objects are cached across checkouts.
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
  "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";PROGRAM_DIR=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}\"")

add_executable(core-tests ${sources})
target_link_libraries(core-tests PRIVATE
  batchnet_test_support GTest::gmock GTest::gtest_main rapidcheck Qt6::Core
  nlohmann_json::nlohmann_json)
batchnet_precompile(core-tests <gmock/gmock.h>)
add_dependencies(core-tests batchnet)
# Test bodies do little work themselves, and compile three times faster unoptimised.
target_compile_options(core-tests PRIVATE -O0)
add_test(NAME core COMMAND core-tests --gtest_brief=1)
set_tests_properties(core PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")

add_subdirectory(ui)

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(benchmarks ${bench_sources})
target_link_libraries(benchmarks PRIVATE
  batchnet_test_support batchnet_ui Qt6::Core nlohmann_json::nlohmann_json)
target_compile_options(benchmarks PRIVATE -O0)
add_dependencies(benchmarks batchnet)
