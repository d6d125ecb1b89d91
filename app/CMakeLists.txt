find_package(CLI11 REQUIRED)

add_executable(batchnet batchnet.cpp batchnet_analyse.cpp batchnet_commands.cpp batchnet_compare.cpp
  batchnet_explain.cpp batchnet_fit.cpp batchnet_flags.cpp batchnet_sweep.cpp
  batchnet_watch.cpp batchnet_what_if.cpp)
target_link_libraries(batchnet PRIVATE batchnet::io CLI11::CLI11 batchnet_paper)
target_compile_definitions(batchnet PRIVATE BATCHNET_VERSION="${PROJECT_VERSION}")
batchnet_warnings(batchnet)

add_executable(batchnet-gui gui_main.cpp)
target_link_libraries(batchnet-gui PRIVATE batchnet_ui)
target_compile_definitions(batchnet-gui PRIVATE BATCHNET_VERSION="${PROJECT_VERSION}")
batchnet_warnings(batchnet-gui)
