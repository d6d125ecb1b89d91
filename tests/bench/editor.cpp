// The time from an action to its frame, on a net of 2,000 nodes and recipes of 2,000 operations.
#include "core/plant/table_editing.hpp"
#include "core/recipe/values.hpp"
#include "tests/bench/harness.hpp"
#include "tests/bench/stage.hpp"
#include "ui/net/net_canvas.hpp"
#include "ui/recipe/recipe_canvas.hpp"
#include "ui/window/main_window.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QTabWidget>
#include <fmt/core.h>

namespace batchnet::bench {
namespace {

constexpr double targetRate = 30;

/// 40 rings of 25 places and 25 transitions, each joined to the next at every fifth step.
Net largeNet() {
    constexpr int length = 25;
    Net net;
    for (int i = 0; i < 40 * length; ++i) {
        const int column = i % length;
        const int row = i / length;
        const Point at{160.0 * column, 80.0 * row};
        const PlaceId place = net.places.add(
            {.name = fmt::format("p{}", i), .tokens = Tokens(i % 3), .position = at});
        const TransitionId step = net.transitions.add(
            {fmt::format("t{}", i), Time::units(i % 4), Point{at.x + 80, at.y}});
        net.arcs.push_back({place, step});
        net.arcs.push_back(
            {static_cast<PlaceId>(row * length + (column + 1) % length), step, ArcKind::Output});
        if (row > 0 && column % 5 == 0) {
            net.arcs.push_back({static_cast<PlaceId>(i - length), step, ArcKind::Input, 2});
        }
    }
    return net;
}

void send(QWidget& widget, QEvent::Type type, QPoint at, Qt::MouseButton button) {
    QMouseEvent event(type, at, widget.mapToGlobal(at),
                      type == QEvent::MouseMove ? Qt::NoButton : button,
                      type == QEvent::MouseButtonRelease ? Qt::NoButton : button, {});
    QApplication::sendEvent(&widget, &event);
}

double timeOfDrag(QWidget& viewport, QPoint from, Qt::MouseButton button) {
    send(viewport, QEvent::MouseButtonPress, from, button);
    const double time = timeOfFrame([&](int frame) {
        send(viewport, QEvent::MouseMove, from + QPoint(25, 10) * (1 + frame % 6), button);
    });
    send(viewport, QEvent::MouseMove, from, button);
    send(viewport, QEvent::MouseButtonRelease, from, button);
    return time;
}

void report(const char* what, const char* zoom, double time) {
    fmt::print("| {} | {} | {:.1f} | {:.0f}{} |\n", what, zoom, time, 1000 / time,
               mark(1000 / time >= targetRate));
}

/// The worst case: a firing in every frame, with the tokens of earlier ones still on their way.
void measureGame(const char* zoom, ui::GameSession& game) {
    game.setActive(true);
    for (const auto& [rule, what] : {std::pair(DurationRule::Enabling, "Play, enabling durations"),
                                     std::pair(DurationRule::Holding, "Play, holding durations")}) {
        game.setTiming(rule);
        game.reset();
        report(what, zoom, timeOfFrame([&](int) { game.step(true); }));
    }
    while (game.canStep(true) && game.game()->position() < 2000) {
        game.step(true);
    }
    const Time end = game.game()->clock();
    report("Drag the clock over 2,000 firings", zoom, timeOfFrame([&](int frame) {
               game.setClock(Time::fromTicks(end.ticks() / frames * (frames - frame)));
           }));
    game.setActive(false);
}

void measureAt(const char* zoom, ui::Document& document, ui::NetCanvas& canvas) {
    constexpr PlaceId middle{512};
    const Point at = *document.drawing()->net.places[middle].position;
    const auto pixel = [&] {
        canvas.centerOn(at.x, at.y);
        return canvas.mapFromScene(at.x, at.y);
    };
    report("Pan", zoom, timeOfDrag(*canvas.viewport(), pixel(), Qt::MiddleButton));
    document.pick({});
    report("Drag a node", zoom, timeOfDrag(*canvas.viewport(), pixel(), Qt::LeftButton));
    Elements group;
    for (int i = 500; i < 550; ++i) {
        group.insert({static_cast<PlaceId>(i), static_cast<TransitionId>(i)});
    }
    document.pick(group);
    report("Drag 100 nodes", zoom, timeOfDrag(*canvas.viewport(), pixel(), Qt::LeftButton));
    document.pick({middle});
    report("Change a marking", zoom, timeOfFrame([&](int frame) {
               document.edit("Change the tokens", [&](Net& net, Elements&) {
                   net.places[middle].tokens = Tokens(frame + 1);
               });
           }));
}

/// 100 items of 20 operations, each with alternatives and a further need.
Tables largeRecipes() {
    Tables tables = blankPlant();
    for (int i = 0; i < 2000; ++i) {
        setCell(tables, "resources", i % 30, "resource", fmt::format("Unit {}", i % 30));
        appendRow(ensureTable(tables, "recipes"),
                  {{"item", fmt::format("Item {}", i / 20)},
                   {"operation", fmt::format("Step {}", i % 20)},
                   {"duration", fmt::format("{}/{}", 1 + i % 7, 1 + i % 5)},
                   {"resources",
                    fmt::format("Unit {}/Unit {}, Unit {}", i % 10, 10 + i % 9, 20 + i % 7)}});
    }
    return tables;
}

void measureRecipes(const char* zoom, ui::RecipeCanvas& canvas) {
    const recipe::Piece first = recipe::Piece::ofOperation(0);
    const QPoint box = canvas.viewport()->mapFromGlobal(canvas.onScreen(
        canvas.editor().diagram().markOf(first.as(recipe::Piece::Kind::Duration))->area.centre()));
    report("Drag one of 2,000 operations", zoom,
           timeOfDrag(*canvas.viewport(), box, Qt::LeftButton));
    fmt::print("| Change its duration | {} | {:.1f} | |\n", zoom, timeOfFrame([&](int frame) {
                   canvas.editor().apply("Set the duration", [&](Tables& tables) {
                       return setValue(tables, first.as(recipe::Piece::Kind::Duration),
                                       std::to_string(frame + 1));
                   });
               }));
}

} // namespace

void editorSpeed() {
    Stage stage;
    ui::MainWindow& window = stage.window();
    window.document().create(largeNet());
    stage.settle();
    auto& canvas = *window.findChild<ui::NetCanvas*>();
    fmt::print("| Action | Zoom | ms a frame | Frames a second (30) |\n|---|---|---|---|\n");
    canvas.zoomBy(0.62 / canvas.transform().m11());
    measureAt("62%, with labels", window.document(), canvas);
    measureGame("62%, with labels", window.game());
    stage.settle();
    canvas.fitNet();
    measureAt("The whole net", window.document(), canvas);
    measureGame("The whole net", window.game());

    window.document().create(largeRecipes());
    stage.settle();
    auto& recipes = *window.findChild<ui::RecipeCanvas*>();
    for (QTabWidget* pane : window.findChildren<QTabWidget*>()) {
        for (int tab = 0; tab < pane->count(); ++tab) {
            if (pane->widget(tab)->isAncestorOf(&recipes)) {
                pane->setCurrentIndex(tab);
            }
        }
    }
    QApplication::processEvents();
    measureRecipes("80%", recipes);
    recipes.fit();
    measureRecipes("All recipes", recipes);
}

} // namespace batchnet::bench
