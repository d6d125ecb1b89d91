find_package(Qt6 6.4 REQUIRED COMPONENTS Charts PrintSupport Svg Widgets)

# What goes on paper is a library of its own without widgets, so that the command line can link it.
file(GLOB paper_sources CONFIGURE_DEPENDS handout/*.cpp)
foreach(name
    common/colours common/key_entries common/page_file
    document/captions document/contents document/curves document/text document/timing
    gantt/chart gantt/chart_figure gantt/chart_frame gantt/chart_painter gantt/curve_drawing
    gantt/curve_painter gantt/date_axis gantt/legend_entries gantt/marks gantt/net_chart)
  list(APPEND paper_sources ${CMAKE_CURRENT_SOURCE_DIR}/${name}.cpp)
endforeach()
add_library(batchnet_paper STATIC ${paper_sources})
target_compile_definitions(batchnet_paper PRIVATE QT_NO_KEYWORDS)
target_link_libraries(batchnet_paper PUBLIC batchnet::io PRIVATE Qt6::Gui Qt6::Svg)
batchnet_precompile(batchnet_paper <QPainter> <QPalette>)
batchnet_warnings(batchnet_paper)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.hpp)
list(REMOVE_ITEM sources ${paper_sources})
add_library(batchnet_ui STATIC ${sources})
set_target_properties(batchnet_ui PROPERTIES AUTOMOC ON)
target_compile_definitions(batchnet_ui PUBLIC QT_NO_KEYWORDS)
target_link_libraries(batchnet_ui PUBLIC batchnet::io Qt6::Widgets
  PRIVATE Qt6::Charts Qt6::Svg batchnet_paper $<LINK_ONLY:Qt6::PrintSupport>)
batchnet_precompile(batchnet_ui <QAction> <QBoxLayout> <QLabel> <QMouseEvent> <QPainter> <QWidget>)
batchnet_warnings(batchnet_ui)

# The icons and the example plants are built in, as :/icons and :/plants.
file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
file(GLOB_RECURSE plants CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/plants/*)
qt_add_resources(batchnet_ui icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons})
qt_add_resources(batchnet_ui plants PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${plants})
