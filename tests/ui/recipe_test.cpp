#include "core/plant/table_editing.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"
#include "tests/ui/typing.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/recipe/recipe_palette.hpp"
#include "ui/tables/needs_dialog.hpp"

#include <QMenu>
#include <QTabBar>
#include <QUndoStack>

namespace batchnet::ui {
namespace {

using recipe::Piece;
using testing::HasSubstr;
using Look = recipe::Mark::Look;

/// All events go to the window, which routes them as it does a person's.
class Recipes : public Window {
protected:
    RecipeCanvas& canvas() { return *window.findChild<RecipeCanvas*>(); }
    RecipeEditor& editor() { return canvas().editor(); }
    const Tables& tables() { return *document().tables(); }
    std::string cell(std::size_t row, std::string_view column) {
        return cellText(tables(), "recipes", row, column);
    }

    void showTab(const QString& title) {
        for (QTabBar* bar : window.findChildren<QTabBar*>()) {
            for (int tab = 0; tab < bar->count(); ++tab) {
                if (bar->tabText(tab) == title) {
                    clickAt(bar->mapTo(&window, bar->tabRect(tab).center()));
                }
            }
        }
    }

    void draw(const QString& example = {}) {
        if (example.isEmpty()) {
            press({"Ctrl+N"});
            settle();
        } else {
            open(":/plants/" + example);
        }
        press({"F7"});
        showTab("Recipe");
        ASSERT_TRUE(canvas().isVisible());
    }

    /// Of the mark with this look and text in an item's frame. For a box, a bare spot in it.
    QPoint at(std::string_view item, Look look, std::string_view text = {}) {
        const recipe::Diagram& diagram = editor().diagram();
        for (const recipe::Mark& mark : diagram.marks) {
            const bool isNamed = mark.piece.isOfOperation() && mark.text != text
                                     ? editor().book().operation(mark.piece.row)->name == text
                                     : mark.text == text;
            if (diagram.lanes[mark.lane].item == item && mark.look == look && isNamed) {
                return window.mapFromGlobal(canvas().onScreen(mark.area.centre()));
            }
        }
        throw std::runtime_error("no such mark in " + std::string(item) + ": " + std::string(text) +
                                 "\n" + test::show(tables()));
    }
    QPoint box(std::string_view item, std::string_view name) { return at(item, Look::Name, name); }
    QPoint emptySpace() {
        return canvas().mapTo(&window, canvas().viewport()->rect().bottomRight() - QPoint(40, 25));
    }

    QPoint inPalette(const QString& text, int column = 0) {
        auto& palette = *window.findChild<RecipeCanvas*>()->parent()->findChild<QTreeWidget*>();
        const QRect row = palette.visualItemRect(palette.findItems(text, Qt::MatchExactly).at(0));
        return palette.viewport()->mapTo(
            &window, QPoint(column == 0 ? 30 : row.right() - 8, row.center().y()));
    }

    void clickAt(QPoint point) {
        QTest::mouseClick(window.windowHandle(), Qt::LeftButton, {}, point);
        QApplication::processEvents();
    }

    void doubleClickAt(QPoint point) {
        QTest::mouseDClick(window.windowHandle(), Qt::LeftButton, {}, point);
    }

    void carry(QPoint from, QPoint to) {
        QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, from);
        QTest::mouseMove(window.windowHandle(), (from + to) / 2);
        QTest::mouseMove(window.windowHandle(), to);
    }

    void drag(QPoint from, QPoint to) {
        carry(from, to);
        QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, to);
    }

    void type(std::string_view keys) { typeKeys(window, keys); }

    /// Answers an open menu by an entry's underlined letter.
    void pick(char key) {
        ASSERT_NE(QApplication::activePopupWidget(), nullptr);
        QTest::keyClick(QApplication::activePopupWidget(), key);
        ASSERT_EQ(QApplication::activePopupWidget(), nullptr);
        window.activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
    }

    /// The palette and the mouse only, but for names and numbers.
    void drawYoghurt(const std::string& item, const std::string& mix, const std::string& first,
                     const std::string& second, const std::string& fill) {
        drag(inPalette("Item"), emptySpace());
        type(item + "\nMix\n" + mix + "\n");
        drag(inPalette("Operation"), at(item, Look::Plus));
        type("Ferment\n" + first + "\n");
        clickAt(at(item, Look::Plus));
        type("Pasteurise\n1\n");
        drag(box(item, "Pasteurise"), box(item, "Ferment") - QPoint(35, 0));
        clickAt(at(item, Look::Plus));
        type("Fill\t" + fill + "\t");

        drag(inPalette("Mixer1"), box(item, "Mix"));
        drag(inPalette("Mixer2"), at(item, Look::Chip, "Mixer1"));
        type("\n");
        drag(inPalette("Operator"), box(item, "Mix"));
        drag(inPalette("Pasteuriser"), box(item, "Pasteurise"));
        drag(inPalette("Tank1"), box(item, "Ferment"));
        drag(inPalette("Tank2"), at(item, Look::Chip, "Tank1"));
        type(second + "\n");
        drag(inPalette("Filler"), box(item, "Fill"));
        drag(at(item, Look::Chip, "Tank1: " + first), box(item, "Fill"));
        drag(inPalette("Operator"), box(item, "Fill"));

        clickAt(at(item, Look::FaintTag, "Mix"));
        pick('n');
        type("w2\n");
        clickAt(at(item, Look::FaintTag, "Pasteurise"));
        pick('z');
        clickAt(at(item, Look::FaintTag, "Ferment"));
        pick('w');
        type("4\n");
    }
};

TEST_F(Recipes, DairyBuiltHalfInTablesAndHalfByDrawingGivesTheScheduleOfItsFiles) {
    press({"Ctrl+N"});
    settle();
    press({"F7"});
    typeRows(window, "resources", "Mixer1\nMixer2\nPasteuriser\nTank1\nTank2\n");

    showTab("Recipe");
    for (const char* resource : {"Filler\n\n", "Operator\n2\n"}) {
        clickAt(inPalette("New resource…"));
        type(resource);
    }
    drawYoghurt("Plain", "2", "6", "7", "1.5");
    drawYoghurt("Berry", "2.5", "6", "7", "2");

    typeRows(window, "recipes",
             "Vanilla\tMix\t2\tMixer1/Mixer2, Operator\t\t\tNIS\t2\n"
             "Vanilla\tPasteurise\t1\tPasteuriser\t\t\tZW\n"
             "Vanilla\tFerment\t5/6\t[F](Tank1/Tank2)\t\t\t\t4\n"
             "Vanilla\tFill\t2\tFiller, [F](Tank1/Tank2), Operator\n"
             "Nut\tMix\t3\tMixer1/Mixer2, Operator\t\t\tNIS\t2\n"
             "Nut\tPasteurise\t1\tPasteuriser\t\t\tZW\n"
             "Nut\tFerment\t7/8\t[F](Tank1/Tank2)\t\t\t\t4\n"
             "Nut\tFill\t2.5\tFiller, [F](Tank1/Tank2), Operator\n");
    typeRows(window, "orders",
             "1001\tPlain\t3\t0\t30\t1\n1002\tBerry\t2\t0\t22\t3\n"
             "1003\tVanilla\t2\t6\t40\t1\n1004\tNut\t1\t0\t20\t2\n");
    typeRows(window, "changeovers",
             "Filler\t*\t*\t0.5\nFiller\tNut\t*\t2\nFiller\tBerry\tPlain\t1\n"
             "Mixer1\tNut\t*\t1\nMixer2\tNut\t*\t1\n");
    typeRows(window, "downtime", "Filler\t22\t26\nPasteuriser\t12\t14\n");
    typeRows(window, "settings", "time_unit\th\n");
    settle();
    choose({"Ctrl+M"}, "spt");

    EXPECT_THAT(document().contents()->problems, testing::IsEmpty());
    ASSERT_NE(document().schedule(), nullptr);
    const Schedule built = document().schedule()->schedule;
    EXPECT_EQ(built.operations.size(), 32U);
    // The drawn half, cell for cell; only the labels of holds are the drawing's own.
    const Tables files = test::caseTables("dairy");
    for (std::size_t row = 0; row < 8; ++row) {
        for (const char* column : {"item", "operation", "duration", "storage", "max_wait"}) {
            EXPECT_EQ(cell(row, column), cellText(files, "recipes", row, column));
        }
    }

    open(pathText(test::sourceDir() / "plants" / "dairy"));
    ASSERT_FALSE(document().modified());
    ASSERT_EQ(document().method().name, "spt");
    EXPECT_EQ(built, document().schedule()->schedule);
}

TEST_F(Recipes, AnEmptyDrawingLeadsToAScheduleByKeyboardAlone) {
    draw();
    press({"Ctrl+1"});
    press({"Ctrl+7"});
    type("iPaint\nMix\n1.5\n");
    EXPECT_THAT(visibleLabels(), HasSubstr("add a resource"));
    type("rMixer\naSpare\n2\n");
    EXPECT_EQ(cell(0, "resources"), "Mixer/Spare");
    type("oCan\n1\n");
    press({"Left"});
    type("..h");
    press({"Up"});
    type("q3\n");
    settle();
    EXPECT_EQ(cell(0, "duration"), "1.5/2");
    EXPECT_EQ(cell(1, "resources"), "[M](Mixer/Spare)");
    ASSERT_NE(document().schedule(), nullptr);
    EXPECT_EQ(document().schedule()->schedule.operations.size(), 6U);
}

TEST_F(Recipes, SubItemsAndPrecedencesAreConnectedByDragging) {
    draw();
    for (const std::string name : {"Paint", "Base", "Tint"}) {
        doubleClickAt(emptySpace());
        type(name + "\nMake\n2\n");
    }
    drag(inPalette("Make sub-items"), box("Paint", "Make") - QPoint(12, 0));
    type("Blend\n");
    drag(at("Base", Look::Outlet), box("Paint", "Blend"));
    drag(at("Tint", Look::Outlet), at("Paint", Look::Title, "Paint"));
    doubleClickAt(at("Tint", Look::FaintTag, "× 1"));
    type("2\n");
    drag(at("Base", Look::Port, "Make"), box("Tint", "Make"));
    type("\n5\n");
    drag(at("Tint", Look::Title, "Tint"), at("Base", Look::Title, "Base"));
    doubleClickAt(at("Paint", Look::FaintTag, "not ordered"));
    type("1\n");
    settle();
    ASSERT_NE(document().schedule(), nullptr);
    EXPECT_EQ(document().found()->makespan, Time::units(6));
    EXPECT_EQ(cell(0, "resources"), "BOM");
    EXPECT_EQ(cellText(tables(), "bom", 0, "quantity"), "2");
    EXPECT_EQ(cellText(tables(), "precedences", 0, "max_wait"), "5");

    const Tables before = tables();
    drag(at("Paint", Look::Outlet), box("Base", "Make"));
    EXPECT_EQ(tables(), before);
    EXPECT_THAT(visibleLabels(), HasSubstr("would go into itself"));
}

TEST_F(Recipes, AnEditIsOneStepAndEscapeCallsADragOff) {
    draw("dairy");
    const Tables before = tables();
    carry(box("Plain", "Fill"), box("Berry", "Mix"));
    press({"Esc"});
    QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, box("Berry", "Mix"));
    EXPECT_EQ(document().history().count(), 0);

    drag(box("Plain", "Fill"), box("Berry", "Mix"));
    EXPECT_EQ(cell(3, "item") + cell(3, "operation"), "BerryFill 2");
    press({"Del"});
    EXPECT_EQ(cell(3, "operation"), "Mix");
    press({"Ctrl+Z"});
    press({"Ctrl+Z"});
    press({"G"});
    type("Van\n");
    EXPECT_EQ(editor().chosen(), Piece::ofItem("Vanilla"));
    EXPECT_EQ(tables(), before);
    EXPECT_EQ(editor().book().item("Plain")->operations.size(), 4U);
}

TEST_F(Recipes, ThePaletteAddsAndRenamesResources) {
    draw("dairy");
    clickAt(inPalette("New resource…"));
    type("Crew\n3\n");
    EXPECT_EQ(cellText(tables(), "resources", 7, "capacity"), "3");
    doubleClickAt(inPalette("Tank1"));
    type("Filler\n");
    EXPECT_THAT(visibleLabels(), HasSubstr("is taken"));
    press({"Ctrl+A"});
    type("<b>A&B\n");
    EXPECT_EQ(cell(2, "resources"), "[F](<b>A&B/Tank2)");
    clickAt(box("Plain", "Pasteurise"));
    type("rCr\n");
    EXPECT_EQ(cell(1, "resources"), "Pasteuriser, Crew");
}

TEST_F(Recipes, TheContextMenuOffersWhatAppliesAndAStateIsChosenFromAList) {
    draw("chemical");
    drag(inPalette("v13"), box("J1", "o1.2"));
    type("\n");
    pick('c');
    EXPECT_THAT(cell(1, "states"), testing::EndsWith("u5=full, v13=closed"));

    QTest::mouseClick(window.windowHandle(), Qt::RightButton, {}, box("J2", "o2.1"));
    pick('l');
    type("2\n");
    EXPECT_EQ(cell(5, "lot"), "2");
    press({"Ctrl+Return"});
    EXPECT_NE(dynamic_cast<NeedsDialog*>(QApplication::activeModalWidget()), nullptr);
}

TEST_F(Recipes, AProblemIsMarkedOnItsBoxUntilItIsMended) {
    draw("dairy");
    doubleClickAt(at("Berry", Look::Value, "2.5"));
    type("soon\n");
    settle();
    EXPECT_TRUE(editor().faults().contains(Piece::ofOperation(4)));
    EXPECT_THAT(tooltipAt(canvas(), canvas().viewport()->mapFrom(&window, box("Berry", "Mix"))),
                HasSubstr("Error"));
    type("d3\n");
    settle();
    EXPECT_TRUE(editor().faults().empty());
}

TEST_F(Recipes, ABarSelectsItsBoxAndABoxLightsItsBars) {
    open(":/plants/dairy");
    showTab("Recipe");
    const Plant& plant = *document().contents()->plant();
    const auto rowOf = [&](OperationId id) {
        const ScheduledOperation& operation =
            document().schedule()->schedule.operations[indexOf(id)];
        return plant.items[operation.item].steps[operation.step].row;
    };
    clickAt(box("Plain", "Pasteurise"));
    ASSERT_EQ(document().highlight().operations.size(), 3U);
    EXPECT_EQ(rowOf(*document().highlight().operations.begin()), 3);

    click(gantt(), barAt([&](const Bar& bar) {
              const auto* id = std::get_if<OperationId>(&bar.subject);
              return id != nullptr && rowOf(*id) == 16;
          }));
    EXPECT_EQ(editor().chosen(), Piece::ofOperation(14));
    EXPECT_TRUE(canvas().rect().contains(canvas().mapFrom(&window, box("Nut", "Ferment"))));
}

} // namespace
} // namespace batchnet::ui
