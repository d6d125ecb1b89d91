#include "core/analysis/behaviour.hpp"
#include "core/base/random.hpp"
#include "core/base/text.hpp"
#include "core/io/net_reports.hpp"
#include "core/io/source.hpp"
#include "core/io/state_drawing.hpp"
#include "core/net/token_game.hpp"
#include "tests/support/nets.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <set>

namespace batchnet {
namespace {

using test::netOf;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* crossing = "a = 1\n b = 1\n x = 1\n y = 1\n"
                                 "a1 0: a x -> ax\n a2 0: ax y -> a x y\n"
                                 "b1 0: b y -> by\n b2 0: by x -> b x y";
constexpr const char* mailbox = "idle = 1\n ready = 1\n write 0: idle -> written\n"
                                "post 0: written -> idle box\n read 0: ready box -> ready";

Behaviour behaviourIn(const Net& net, const char* target = nullptr, int megabytes = 1000) {
    return behaviourOf(
        net, verify(net),
        {.megabytes = megabytes,
         .target = target != nullptr ? std::optional(parseTarget(net, target)) : std::nullopt});
}

std::string answersOf(const Behaviour& behaviour) {
    std::vector<std::string_view> answers;
    for (const auto& entry : findingsOf(behaviour)) {
        answers.push_back(nameOf(entry.second->answer));
    }
    return join(answers, " ");
}

TEST(Behaviour, GivesShortestWitnessesInABoundedNet) {
    const Net net = netOf(crossing);
    const Behaviour found = behaviourIn(net, "by, ...");
    EXPECT_EQ(summaryOf(found), "The reachability graph has 4 states and 6 edges.");
    EXPECT_EQ(answersOf(found), "yes yes no no yes");
    EXPECT_THAT(found.bounded.explanation, HasSubstr("safe"));
    EXPECT_EQ(witnessText(net, found.deadlock), "a1, b1");
    EXPECT_EQ(found.live.explanation, "After 2 firings, 'a1' can never fire again.");
    EXPECT_EQ(witnessText(net, *found.reachable), "b1");
    EXPECT_EQ(describe(net, found.graph->markings.back()), "ax, by");
    EXPECT_EQ(pathTo(*found.graph, 3), found.deadlock.witness);
    EXPECT_THAT(behaviourIn(net, "ax, x, ...").reachable->explanation, HasSubstr("x + ax = 1"));
}

TEST(Behaviour, CoversAnUnboundedNetAndShowsThePump) {
    const Net net = netOf(mailbox);
    const Behaviour found = behaviourIn(net, "box=7, idle, ready");
    EXPECT_EQ(found.kind, Behaviour::Kind::Coverability);
    EXPECT_EQ(answersOf(found), "no no yes yes yes");
    EXPECT_EQ(witnessText(net, found.bounded), "(write, post)*");
    EXPECT_EQ(found.reachable->witness->size(), 14);
    EXPECT_EQ(describe(net, found.graph->markings.at(2)), "idle, ready, box=ω");
}

TEST(Behaviour, FindsAShorterPumpOffTheShortestWays) {
    const Net net = netOf(
        "s = 1\n sa 0: s -> a x\n sb 0: s -> b\n ac 0: a x -> c\n bc 0: b -> c\n cb 0: c -> b x");
    EXPECT_EQ(witnessText(net, behaviourIn(net).bounded), "sb, (bc, cb)*");
}

TEST(Behaviour, SaysUnknownWhereACoverabilityGraphSaysNothing) {
    const Behaviour found = behaviourIn(netOf("in 0: -> 2*a\n out 0: 2*a ->"), "a=3");
    EXPECT_EQ(answersOf(found), "no no unknown unknown unknown");
}

TEST(Behaviour, SaysThatInhibitorArcsMakeCoverabilityUndecidable) {
    const Behaviour found = behaviourIn(netOf("grow 0: -> a\n test 0: !a ->"), nullptr, 2);
    EXPECT_EQ(found.kind, Behaviour::Kind::Partial);
    EXPECT_EQ(found.bounded.answer, Answer::Unknown);
    EXPECT_THAT(found.bounded.explanation,
                testing::AllOf(HasSubstr("2 MB"), HasSubstr("undecidable")));
    EXPECT_EQ(behaviourIn(netOf("grow 0: !40*a -> a")).states, 41);
    EXPECT_EQ(behaviourIn(netOf("a = 0 capacity 300\n grow 0: -> a")).states, 301);
}

TEST(Behaviour, NamesWhatIsWrongWithAMarking) {
    const auto refusal = [](const char* text) {
        return test::refusalOf([&] { return parseTarget(netOf(mailbox), text); });
    };
    EXPECT_THAT(refusal("idel=1"), HasSubstr("Did you mean \"idle\"?"));
    EXPECT_THAT(refusal("idle=-1"), HasSubstr("cannot hold"));
    EXPECT_THAT(refusal("idle, idle=2"), HasSubstr("twice"));
    EXPECT_EQ(refusal("empty"), "not refused");
}

Net randomNet(Random& random) {
    Net net;
    const int places = random.between(2, 6);
    for (int i = 0; i < places; ++i) {
        net.places.add({fmt::format("p{}", i), Tokens(random.between(0, 2))});
    }
    const bool isOrdinary = random.chance(0.6);
    for (int i = random.between(2, 5); i > 0; --i) {
        const TransitionId id = net.transitions.add({fmt::format("t{}", i)});
        for (const ArcKind kind : {ArcKind::Input, ArcKind::Output, ArcKind::Input, ArcKind::Output,
                                   ArcKind::Inhibitor}) {
            const bool isFirst =
                net.arcs.empty() || net.arcs.back().transition != id || net.arcs.size() < 2;
            if (kind == ArcKind::Inhibitor ? !isOrdinary && random.chance(0.2)
                                           : isFirst || random.chance(0.5)) {
                net.arcs.push_back({static_cast<PlaceId>(random.between(0, places - 1)), id, kind,
                                    isOrdinary ? 1 : random.between(1, 3)});
            }
        }
    }
    return net;
}

/// The markings that the token game reaches from one, with the transitions that fire on the way.
struct Future {
    std::map<std::vector<TokenCount>, TokenGame> markings;
    std::set<TransitionId> fired;
    bool hasDeadlock = false;
    bool isWhole = true;
};

std::vector<TokenCount> countsOf(const Net& net, const TokenGame& game) {
    std::vector<TokenCount> counts(net.places.size());
    for (const PlaceId place : net.places.ids()) {
        counts[indexOf(place)] = game.tokens(place).count();
    }
    return counts;
}

Future futureOf(const Net& net, const TokenGame& start) {
    Future future;
    for (std::vector<TokenGame> open{start}; !open.empty() && future.isWhole;) {
        const TokenGame game = open.back();
        open.pop_back();
        if (!future.markings.emplace(countsOf(net, game), game).second) {
            continue;
        }
        const std::size_t before = open.size();
        for (const TransitionId id : net.transitions.ids()) {
            if (!game.obstacle(id, {})) {
                open.emplace_back(game).fire(id, {});
                future.fired.insert(id);
            }
        }
        future.hasDeadlock |= open.size() == before;
        future.isWhole = future.markings.size() < 40;
    }
    return future;
}

TEST(Behaviour, AgreesWithTheTokenGameOnRandomNets) {
    int bounded = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Net net = randomNet(random);
        const Behaviour found = behaviourIn(net, nullptr, 1);
        const Future all = futureOf(net, TokenGame(net));
        bool live = true;
        bool reversible = true;
        for (const auto& entry : all.markings) {
            const Future future = futureOf(net, entry.second);
            live &= !future.isWhole || future.fired.size() == net.transitions.size();
            reversible &=
                !future.isWhole || future.markings.contains(countsOf(net, TokenGame(net)));
        }
        for (const auto& [finding, seen] : {std::pair{&found.deadlock, !all.hasDeadlock},
                                            {&found.live, live},
                                            {&found.reversible, reversible}}) {
            const Answer good = finding == &found.deadlock ? Answer::No : Answer::Yes;
            EXPECT_TRUE(all.isWhole ? (finding->answer == good) == seen
                                    : seen || finding->answer != good);
        }
        if (all.isWhole) {
            ++bounded;
            EXPECT_EQ(found.states, all.markings.size());
        }
        for (const auto& entry : findingsOf(found)) {
            TokenGame game(net);
            std::vector<TransitionId> firings =
                entry.second->witness.value_or(std::vector<TransitionId>());
            const std::vector<TransitionId> loop(
                firings.begin() + static_cast<int>(entry.second->loopFrom.value_or(firings.size())),
                firings.end());
            firings.insert(firings.end(), loop.begin(), loop.end());
            for (const TransitionId id : firings) {
                ASSERT_FALSE(game.obstacle(id, {}));
                game.fire(id, {});
            }
        }
    }
    EXPECT_GT(bounded, 100);
}

TEST(Structure, HasTheMinimalSiphonsAndTrapsOfRandomNets) {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        Random random(seed);
        const Net net = randomNet(random);
        const Structure structure = structureOf(net, {});
        for (const ArcKind gives : {ArcKind::Output, ArcKind::Input}) {
            std::vector<unsigned> minimal;
            for (unsigned set = 1; set < 1U << net.places.size(); ++set) {
                std::set<TransitionId> givers;
                std::set<TransitionId> takers;
                for (const Arc& arc : net.arcs) {
                    if (arc.kind != ArcKind::Inhibitor && (set >> indexOf(arc.place) & 1U) != 0) {
                        (arc.kind == gives ? givers : takers).insert(arc.transition);
                    }
                }
                if (std::ranges::includes(takers, givers) &&
                    std::ranges::none_of(minimal,
                                         [&](unsigned other) { return (other & set) == other; })) {
                    minimal.push_back(set);
                }
            }
            std::vector<unsigned> found;
            for (const PlaceSet& places :
                 (gives == ArcKind::Output ? structure.siphons : structure.traps).sets) {
                found.push_back(0);
                std::ranges::for_each(places,
                                      [&](PlaceId place) { found.back() |= 1U << indexOf(place); });
            }
            EXPECT_THAT(found, testing::UnorderedElementsAreArray(minimal)) << seed;
        }
    }
}

TEST(Structure, FindsTheRoundsTheBoundsAndTheSiphonThatEmpties) {
    const Net net = netOf(crossing);
    const Structure structure = structureOf(net, verify(net));
    EXPECT_THAT(structureReport(net, structure).text,
                testing::AllOf(HasSubstr("a1 + a2\nb1 + b2\n"),
                               testing::ContainsRegex("\\{x, y\\} +It holds no marked trap")));
    EXPECT_TRUE(structure.bounds == PlaceBounds(6, 1));
    EXPECT_TRUE(minimalSiphons(FlatNet(net), 2, {}).cut);
    const Net weighted = netOf("a = 6\n t 0: 2*a -> b\n u 0: 3*b -> 6*a c");
    const PlaceBounds bounds = boundsOf(weighted, verify(weighted));
    EXPECT_THAT(std::vector(bounds.begin(), bounds.end()), ElementsAre(6, 3, std::nullopt));
    const Net round = netOf("t 0: 2*a -> b\n u 0: 3*b -> 6*a");
    EXPECT_EQ(equationOf(round, structureOf(round, {}).tInvariants.at(0)), "3 x t + u");
}

TEST(Structure, NamesTheNarrowestClass) {
    const auto classOf = [](const char* text) {
        const Net net = netOf(text);
        return narrowestOf(classesOf(net, FlatNet(net)));
    };
    EXPECT_EQ(classOf("t 0: a -> b\n u 0: a -> b"), "state machine");
    EXPECT_EQ(classOf("t 0: a -> b c\n u 0: b c -> a"), "marked graph");
    EXPECT_EQ(classOf("t 0: a -> b c\n u 0: b c -> a\n v 0: a -> b"), "free choice");
    EXPECT_EQ(classOf("t 0: a b ->\n u 0: a b ->"), "extended free choice");
    EXPECT_EQ(classOf("t 0: a b ->\n u 0: a ->"), "asymmetric choice");
    EXPECT_EQ(classOf("t 0: a b ->\n u 0: a ->\n v 0: b ->"), "general");
    EXPECT_EQ(classOf("t 0: 2*a -> b"), "general");
}

TEST(StateDrawing, KeepsItsBoxesApartWithGraphvizAndWithout) {
    const Net net = netOf(crossing);
    const StateGraph graph = *behaviourIn(net).graph;
    const QByteArray path = qgetenv("PATH");
    for (const QByteArray& folders : {QByteArray("/nowhere"), path}) {
        qputenv("PATH", folders);
        const StateDrawing drawing = drawingOf(net, graph, {});
        EXPECT_EQ(drawing.edges.size(), 6);
        for (const StateDrawing::Box& a : drawing.states) {
            EXPECT_EQ(std::ranges::count_if(drawing.states,
                                            [&](const StateDrawing::Box& b) {
                                                return 2 * std::abs(a.centre.x - b.centre.x) <
                                                           a.size.x + b.size.x &&
                                                       2 * std::abs(a.centre.y - b.centre.y) <
                                                           a.size.y + b.size.y;
                                            }),
                      1);
        }
    }
}

TEST(OtherToolsNets, HaveTheExpectedOutcomesAndCounts) {
    const std::filesystem::path folder = test::sharedDir() / "nets";
    if (!std::filesystem::exists(folder)) {
        GTEST_SKIP() << "needs the reference nets beside the checkout";
    }
    const std::string table = readFile(folder / "expected.tsv");
    for (const std::string_view line : split(table, '\n')) {
        std::vector<std::string_view> cells = split(line, '\t');
        cells.resize(11);
        SCOPED_TRACE(line);
        if (cells[1].starts_with("refuse: ")) {
            EXPECT_THAT(test::refusalOf([&] { return readSource(folder / cells[0]); }),
                        HasSubstr(std::string(cells[1].substr(8))));
        } else if (cells[1].starts_with("open")) {
            const Source source = readSource(folder / cells[0]);
            const Net& net = std::get<Net>(source.content);
            EXPECT_TRUE(cells[1] == "open" || !source.warnings.empty());
            const auto expect = [&](std::size_t column, const auto& value) {
                EXPECT_TRUE(cells[column].empty() || cells[column] == "unknown" ||
                            cells[column] == fmt::to_string(value))
                    << column << ": " << value;
            };
            const Verification verification = cells[6] == "unknown" ? Verification() : verify(net);
            expect(2, net.places.size());
            expect(3, net.transitions.size());
            expect(4, initialTokenCount(net));
            expect(5, std::ranges::count(net.arcs, ArcKind::Inhibitor, &Arc::kind));
            expect(6, verification.invariants.size());
            // The two nets with millions of states are left to the benchmark.
            if (!cells[7].empty() && cells[7].size() < 7) {
                const Behaviour found = behaviourOf(net, verification, {});
                expect(7, found.states);
                expect(8, found.edges);
                expect(9, found.deadlock.answer == Answer::Yes);
                expect(10, found.live.answer == Answer::Yes);
            }
        }
    }
}

} // namespace
} // namespace batchnet
