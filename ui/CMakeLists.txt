find_package(Qt6 6.4 REQUIRED COMPONENTS Charts Svg Widgets)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.hpp)
add_library(batchnet_ui STATIC ${sources})
set_target_properties(batchnet_ui PROPERTIES AUTOMOC ON)
target_compile_definitions(batchnet_ui PUBLIC QT_NO_KEYWORDS)
target_link_libraries(batchnet_ui PUBLIC batchnet::io Qt6::Widgets PRIVATE Qt6::Charts Qt6::Svg)
batchnet_precompile(batchnet_ui <QAction> <QBoxLayout> <QLabel> <QMouseEvent> <QPainter> <QWidget>)
batchnet_warnings(batchnet_ui)

# The icons and the example plants are built in, as :/icons and :/plants.
file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
file(GLOB_RECURSE plants CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/plants/*)
qt_add_resources(batchnet_ui icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons})
qt_add_resources(batchnet_ui plants PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${plants})
