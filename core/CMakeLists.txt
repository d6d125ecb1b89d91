file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB io_sources CONFIGURE_DEPENDS io/*.cpp)
list(REMOVE_ITEM sources ${io_sources})

add_library(batchnet_core STATIC ${sources})
add_library(batchnet::core ALIAS batchnet_core)
target_include_directories(batchnet_core PUBLIC ${PROJECT_SOURCE_DIR} PRIVATE ${GLPK_INCLUDE_DIR})
target_link_libraries(batchnet_core
  PUBLIC fmt::fmt Threads::Threads
  PRIVATE Boost::headers Eigen3::Eigen PkgConfig::muparser ${GLPK_LIBRARY})
batchnet_precompile(batchnet_core)
batchnet_warnings(batchnet_core)

# The file formats are a library of their own, so that nothing else in core can use Qt.
add_library(batchnet_io STATIC ${io_sources})
add_library(batchnet::io ALIAS batchnet_io)
target_link_libraries(batchnet_io
  PUBLIC batchnet::core
  PRIVATE Qt6::Core Qt6::Gui Qt6::Xml nlohmann_json::nlohmann_json PkgConfig::workbooks)
batchnet_precompile(batchnet_io <QString>)
batchnet_warnings(batchnet_io)
