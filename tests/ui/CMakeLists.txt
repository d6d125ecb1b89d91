find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ui-tests ${sources})
target_link_libraries(ui-tests PRIVATE batchnet_ui batchnet_test_support GTest::gmock Qt6::Test)
batchnet_precompile(ui-tests <gmock/gmock.h> <QTest> <QWidget>)
target_compile_options(ui-tests PRIVATE -O0)
add_test(NAME ui COMMAND ui-tests --gtest_brief=1)
