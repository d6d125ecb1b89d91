#include "core/diagram/automata_sheet.hpp"
#include "core/diagram/network_layout.hpp"
#include "core/diagram/network_marks.hpp"
#include "core/io/diagram_pictures.hpp"
#include "core/methods/model_automata.hpp"
#include "core/plant/network_validation.hpp"
#include "core/plant/numbers.hpp"
#include "core/plant/table_editing.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace batchnet::diagram {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::Pair;

/// What lies on top of something else.
std::vector<std::string> overlapsIn(const NetworkGraph& graph, const NetworkLayout& layout) {
    std::vector<std::string> overlaps;
    for (const Glyph& glyph : layout.glyphs) {
        for (const Glyph& other : layout.glyphs) {
            if (&glyph < &other && !glyph.mode && !other.mode && glyph.room.meets(other.room)) {
                overlaps.push_back(graph[glyph.part].key + " on " + graph[other.part].key);
            }
        }
        for (const Wire& wire : layout.wires) {
            if (glyph.body.grown(-5).meets(wire.line)) {
                overlaps.push_back(graph[wire.part].key + " through " + graph[glyph.part].key);
            }
        }
    }
    return overlaps;
}

/// Of arcs without a common end.
int crossingsIn(const NetworkGraph& graph, const NetworkLayout& layout) {
    const auto side = [](Point from, Point to, Point point) {
        return (to.x - from.x) * (point.y - from.y) > (to.y - from.y) * (point.x - from.x);
    };
    int count = 0;
    for (const Wire& one : layout.wires) {
        for (const Wire& other : layout.wires) {
            const Part& a = graph[one.part];
            const Part& b = graph[other.part];
            if (&one >= &other || std::set{a.from, a.to, b.from, b.to}.size() < 4) {
                continue;
            }
            for (std::size_t i = 1; i < one.line.size(); ++i) {
                for (std::size_t k = 1; k < other.line.size(); ++k) {
                    const Point p = one.line[i - 1];
                    const Point q = one.line[i];
                    const Point r = other.line[k - 1];
                    const Point s = other.line[k];
                    count += side(p, q, r) != side(p, q, s) && side(r, s, p) != side(r, s, q);
                }
            }
        }
    }
    return count;
}

Point centreOf(const NetworkGraph& graph, const NetworkLayout& layout, std::string_view key) {
    return layout.glyphOf(graph.find(key).value())->centre;
}

TEST(NetworkDrawing, KondiliRunsFromLeftToRightWithoutCrossingsAndOnlyItsRecycleRunsBack) {
    const NetworkGraph graph(test::caseTables("kondili"));
    const NetworkLayout layout = layOut(graph, {});
    EXPECT_THAT(overlapsIn(graph, layout), IsEmpty());
    EXPECT_EQ(crossingsIn(graph, layout), 0);
    std::vector<std::string> backwards;
    for (const Part& part : graph.parts()) {
        if (part.kind == Part::Kind::Arc &&
            layout.glyphOf(*part.to)->centre.x < layout.glyphOf(*part.from)->centre.x) {
            backwards.push_back(part.key);
        }
    }
    EXPECT_THAT(backwards, ElementsAre("Separation -> Int AB"));
}

TEST(NetworkDrawing, NothingOverlapsInRandomNetworksAndPinningMovesNothing) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const NetworkGraph graph(test::randomNetworkTables(seed, {.tasks = 9, .places = 4}));
        const NetworkLayout layout = layOut(graph, {});
        EXPECT_THAT(overlapsIn(graph, layout), IsEmpty()) << seed;
        const Arrangement held = pinned(graph, layout);
        const NetworkLayout again = layOut(graph, held);
        for (std::size_t i = 0; i < layout.glyphs.size(); ++i) {
            EXPECT_LT(lengthOf(again.glyphs[i].centre - layout.glyphs[i].centre), 1e-6) << seed;
        }
    }
}

TEST(NetworkDrawing, PositionsOutlastRenamingAndNewRowsAndSaving) {
    Tables tables = test::caseTables("three-tasks");
    const NetworkGraph before(tables);
    const NetworkLayout automatic = layOut(before, {});
    const Arrangement arrangement = moved(before, automatic, {"S3"}, {40, -100});
    const Point there = centreOf(before, automatic, "S3") + Point{40, -100};

    setField(tables, before, {*before.find("S3"), "state"}, "Paint");
    const NetworkGraph renamed(tables);
    EXPECT_EQ(centreOf(renamed, layOut(renamed, arrangement), "Paint"), there);

    tables = before.tables();
    addNeighbour(tables, before, *before.find("T2"), Part::Kind::State, false);
    const NetworkGraph grown(tables);
    const NetworkLayout layout = layOut(grown, arrangement);
    EXPECT_EQ(centreOf(grown, layout, "S3"), there);
    EXPECT_GT(centreOf(grown, layout, "S5").x, centreOf(grown, layout, "T2").x);
    EXPECT_THAT(overlapsIn(grown, layout), IsEmpty());

    const test::Scratch scratch;
    writeSource({.content = tables, .diagram = arrangement}, scratch.path("moved.plant"));
    const Source read = readSource(scratch.path("moved.plant"));
    EXPECT_EQ(read.diagram, arrangement);
    EXPECT_EQ(read.arrangement, Arrangement());
}

TEST(NetworkDrawing, BrokenTablesAreDrawnWithTheirFaults) {
    const NetworkGraph graph(test::tablesOf(
        {{"states", "state\nA\nA\nB\n"},
         {"tasks", "task,resource,batch_size,duration\nT,,1,1\n,R,1,1\nA,R,1,1\n"},
         {"places", "place,min_wait,max_wait\nP,3,2\n"},
         {"arcs", "from,to,fraction\nA,T,0.3\nT,Nowhere,\nT,T,\nA,B,\n,T,\nT,P,\nT,P,\nP,T,\n"}}));
    const NetworkLayout layout = layOut(graph, {});
    EXPECT_EQ(
        std::ranges::count_if(layout.wires,
                              [&](const Wire& w) { return graph[w.part].kind == Part::Kind::Arc; }),
        8);
    const Faults faults = faultsOf(graph, validateNetwork(graph.tables()).problems);
    for (const char* key : {"A (2)", "T", "P", "T -> T", "nameless name"}) {
        EXPECT_TRUE(faults.contains(key)) << key;
    }
    for (const PartId id : graph.parts().ids()) {
        Tables tables = graph.tables();
        removeParts(tables, graph, {graph[id].key});
        EXPECT_TRUE(tables != graph.tables() || graph[id].kind == Part::Kind::Mode)
            << graph[id].key;
    }
}

class NetworkEdits : public testing::Test {
protected:
    PartId part(std::string_view key) const { return NetworkGraph(tables).find(key).value(); }
    std::string join(std::string_view from, std::string_view to) {
        return connect(tables, NetworkGraph(tables), part(from), part(to));
    }
    void set(std::string_view key, const char* column, std::string_view text) {
        setField(tables, NetworkGraph(tables), {part(key), column}, text);
    }
    void erase(const Keys& keys) { removeParts(tables, NetworkGraph(tables), keys); }
    std::string fraction(std::string_view arc) const {
        return NetworkGraph(tables).value(part(arc), "fraction");
    }

    Tables tables = test::caseTables("three-tasks");
};

TEST_F(NetworkEdits, EqualSharesStayEqualAndOthersAreLeftAlone) {
    set("S1", "stock", "unlimited");
    join("T1", "S3");
    join("T1", "S4");
    EXPECT_EQ(fraction("T1 -> S2"), "1/3");
    EXPECT_EQ(fraction("T1 -> P1"), "");
    EXPECT_FALSE(hasErrors(validateNetwork(tables).problems));
    erase({"T1 -> S4"});
    EXPECT_EQ(fraction("T1 -> S3"), "0.5");
    set("T1 -> S2", "fraction", "0.8");
    set("T1 -> S3", "fraction", "0.2");
    erase({"S3"});
    EXPECT_EQ(fraction("T1 -> S2"), "0.8");
}

TEST_F(NetworkEdits, ASecondResourceMakesAModeAndATaskOutlastsItsLast) {
    join("resource: R1", "T2");
    EXPECT_THAT(columnTexts(tables, "tasks", "task"), ElementsAre("T1", "T2", "T2", "T3"));
    EXPECT_THROW(join("T2", "resource: R1"), BadCell);
    set("resource: R1", "resource", "Kettle");
    EXPECT_THAT(columnTexts(tables, "tasks", "resource"),
                ElementsAre("Kettle", "R2", "Kettle", "R3"));
    erase({"resource: Kettle"});
    EXPECT_THAT(columnTexts(tables, "tasks", "resource"), ElementsAre("", "R2", "R3"));
}

TEST_F(NetworkEdits, TwoOfAKindGetANodeBetweenThemAndNonsenseIsRefused) {
    EXPECT_EQ(join("T2", "T3"), "S5");
    EXPECT_EQ(join("S3", "S4"), "T4");
    EXPECT_EQ(fraction("S5 -> T3"), "0.5");
    EXPECT_THROW(join("S1", "T1"), BadCell);
    EXPECT_THROW(join("S1", "resource: R1"), BadCell);
    EXPECT_THROW(set("S1", "state", "T1"), BadCell);
    EXPECT_THROW(set("S1", "state", " "), BadCell);
}

TEST_F(NetworkEdits, AMisspeltEndOfAnArcIsMarkedAndMendedByRenamingIt) {
    const Tables sound = tables;
    setCell(tables, "arcs", 0, "from", "S11");
    EXPECT_TRUE(faultsOf(NetworkGraph(tables), validateNetwork(tables).problems).contains("S11"));
    set("S11", "name", "S1");
    EXPECT_EQ(tables, sound);
}

TEST(NetworkDrawing, AMomentHasTheStocksTokensAndRunningTasks) {
    const NetworkGraph graph(test::caseTables("three-tasks"));
    const Network network = test::networkOf(graph.tables());
    const auto hours = [](int count) { return Time::units(count); };
    const NetworkSchedule schedule{
        {{rtn::ModeId{0}, hours(0), hours(3)}, {rtn::ModeId{2}, hours(4), hours(9)}}};
    const NetworkMoment waiting = momentOf(graph, network, schedule, hours(3));
    EXPECT_THAT(waiting.stocks,
                ElementsAre(Pair("S1", "40"), Pair("S2", "20"), Pair("S3", "0"), Pair("S4", "0")));
    EXPECT_THAT(waiting.tokens, ElementsAre("P1"));
    EXPECT_THAT(waiting.running, IsEmpty());
    const NetworkMoment later = momentOf(graph, network, schedule, hours(5));
    EXPECT_EQ(later.stocks.at("S2"), "10");
    EXPECT_THAT(later.tokens, IsEmpty());
    EXPECT_DOUBLE_EQ(later.running.at("T3"), 0.2);
    EXPECT_TRUE(later.running.contains("resource: R3"));
}

TEST(NetworkDrawing, NamesStayTextInAPicture) {
    Tables tables = test::caseTables("three-tasks");
    const NetworkGraph graph(tables);
    setField(tables, graph, {*graph.find("T1"), "task"}, "<b>&T");
    const test::Scratch scratch;
    writeNetworkPicture({.content = tables}, scratch.path("a.svg"));
    EXPECT_THAT(scratch.read("a.svg"), HasSubstr(">&lt;b&gt;&amp;T<"));
    EXPECT_THAT(scratch.read("a.svg"), Not(HasSubstr("<b>")));
}

void expectTidy(const automata::System& system, const AutomatonFigure& figure) {
    const automata::Automaton& automaton = system.automata[figure.id];
    ASSERT_EQ(figure.edges.size(), automaton.edges.size());
    std::vector<Label> labels;
    const auto collect = [&](const std::vector<Inscription>& texts) {
        for (const Inscription& text : texts) {
            for (const Label& other : labels) {
                EXPECT_FALSE(other.box.grown(-1).meets(text.label.box))
                    << other.text << " on " << text.label.text;
            }
            labels.push_back(text.label);
        }
    };
    collect(figure.texts);
    for (const LocationFigure& location : figure.locations) {
        collect(location.texts);
    }
    for (std::size_t i = 0; i < figure.edges.size(); ++i) {
        const std::vector<Point>& line = figure.edges[i].line;
        collect(figure.edges[i].texts);
        EXPECT_TRUE(figure.locations[automaton.edges[i].from].body.grown(1).contains(line.front()));
        EXPECT_TRUE(figure.locations[automaton.edges[i].to].body.grown(1).contains(line.back()));
    }
}

TEST(AutomataDrawing, EachEdgeJoinsItsLocationsAndNoTextsOrFramesOverlap) {
    for (const Model& model :
         {Model(test::caseNetwork("kondili")), Model(test::caseNetwork("dortmund-network")),
          Model(test::casePlant("dortmund-zero-wait")), Model(test::casePlant("swap-trap"))}) {
        const ModelAutomata translated(model);
        const automata::System& system = translated.system();
        const AutomataSheet sheet = sheetOf(system, automataMatching(system, ""));
        ASSERT_EQ(sheet.figures.size(), system.automata.size());
        for (const AutomatonFigure& figure : sheet.figures) {
            SCOPED_TRACE(system.automata[figure.id].name);
            expectTidy(system, figure);
            EXPECT_EQ(
                std::ranges::count_if(sheet.figures,
                                      [&](const auto& f) { return f.frame.meets(figure.frame); }),
                1);
        }
    }
}

} // namespace
} // namespace batchnet::diagram
