#include "core/net/replay.hpp"
#include "core/net/token_game.hpp"
#include "tests/support/nets.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using test::netOf;
using test::placeNamed;
using testing::HasSubstr;
using testing::Optional;

constexpr TransitionId first{0};
constexpr TransitionId second{1};

Time at(int units) {
    return Time::units(units);
}

TEST(Tokens, ReadAndWriteThePapersNotation) {
    const Tokens tokens = *Tokens::parse("3@12+ 2@10");
    EXPECT_EQ(tokens.toString(), "2@10 + 3@12");
    EXPECT_EQ(tokens.count(), 5);
    EXPECT_EQ(Tokens::parse("4")->toString(), "4");
    for (const char* bad : {"2@", "@3", "-1", "2@-1", "1.5", "2 3", "1 +", "1000000000001"}) {
        EXPECT_FALSE(Tokens::parse(bad)) << bad;
    }
}

TEST(Tokens, AreTakenOldestFirst) {
    Tokens tokens = *Tokens::parse("2@10 + 3@12");
    EXPECT_EQ(tokens.availableAt(2), at(10));
    EXPECT_EQ(tokens.availableAt(3), at(12));
    EXPECT_EQ(tokens.availableAt(6), Time::never());
    tokens.take(3);
    tokens.add(1, at(11));
    EXPECT_EQ(tokens, *Tokens::parse("1@11 + 2@12"));
}

TEST(TokenGame, HoldsCreatedTokensForTheDuration) {
    Net net = netOf("in = 2@10+3@12\n mix 5: 3*in -> 2*out\n pack 0: out -> done");
    TokenGame game(net);
    EXPECT_EQ(game.earliest(first), at(12));
    EXPECT_EQ(game.earliest(second), Time::never());
    EXPECT_THAT(game.obstacle(first, at(11)), Optional(HasSubstr("needs 3 from 'in'")));

    EXPECT_EQ(game.fire(first, at(12)), (Firing{first, at(12), at(17)}));
    EXPECT_EQ(game.tokens(placeNamed(net, "in")).toString(), "2@12");
    EXPECT_EQ(game.tokens(placeNamed(net, "out")).toString(), "2@17");
    EXPECT_EQ(game.earliest(second), at(17));
}

TEST(TokenGame, CountsUnavailableTokensAgainstInhibitorsAndCapacities) {
    for (const char* text :
         {"in = 2\n t 5: in !out -> out", "in = 2\n out = 0 capacity 1\n t 5: in -> out"}) {
        const Net net = netOf(text);
        TokenGame game(net);
        EXPECT_FALSE(game.obstacle(first, {}));
        game.fire(first, {});
        EXPECT_THAT(game.obstacle(first, {}), Optional(HasSubstr("fewer than 1 in 'out'")));
    }
}

TEST(TokenGame, LetsAFullPlaceBeReadByASelfLoop) {
    const Net net = netOf("full = 1 capacity 1\n t 1: full -> full");
    EXPECT_EQ(TokenGame(net).earliest(first), Time());
}

TEST(Replay, AcceptsOnlyLegalFiringsThatReachTheGoal) {
    const Net net = netOf("in = 1\n hot = 0 wait 2\n out = 0 goal 1\n"
                          "heat 3: in -> hot\n pour 1: hot -> out");
    const auto failureOf = [&](const std::vector<Firing>& firings) {
        return replayFailure(net, firings);
    };
    const Firing heat{first, at(0), at(3)};
    const std::vector<Firing> legal{heat, {second, at(5), at(6)}};
    EXPECT_FALSE(failureOf(legal));
    EXPECT_EQ(makespanOf(net, legal), at(6));
    EXPECT_THAT(failureOf({heat}), Optional(HasSubstr("do not reach the goal")));
    EXPECT_THAT(failureOf({heat, {second, at(2), at(3)}}), Optional(HasSubstr("holds 1@3")));
    EXPECT_THAT(failureOf({heat, {second, at(6), at(7)}}), Optional(HasSubstr("taken by 5")));
    EXPECT_THAT(failureOf({heat, {second, at(3), at(3)}}), Optional(HasSubstr("takes 1")));
}

} // namespace
} // namespace batchnet
