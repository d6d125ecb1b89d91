#include "core/io/hybrid_trace.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/io/json.hpp"
#include "core/io/node_names.hpp"
#include "core/net/reals.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

/// Lets time pass up to the member's time, or says why it cannot.
std::optional<std::string> waitFor(HybridGame& game, const json::Value* member) {
    const std::optional<Time> time = member != nullptr ? Time::parse(member->text) : std::nullopt;
    if (!time) {
        return "Its time is missing, or no number.";
    }
    game.waitUntil(*time);
    if (game.clock() != *time) {
        return fmt::format("The clock cannot go from {} to {}.", game.clock().toString(),
                           time->toString());
    }
    return std::nullopt;
}

std::optional<std::string> makeMove(HybridGame& game, const json::Value& entry,
                                    const IdVector<TransitionId, std::string>& names) {
    const json::Value* name = entry.find("transition");
    const auto found = name != nullptr ? std::ranges::find(names, name->text) : names.end();
    if (found == names.end()) {
        return "It names no transition of the net.";
    }
    if (auto fault = waitFor(game, entry.find("time"))) {
        return fault;
    }
    const auto id = static_cast<TransitionId>(found - names.begin());
    const json::Value* rate = entry.find("rate");
    if (const std::optional<Range>& rates = game.net().transitions[id].rates) {
        const auto value = rate != nullptr ? readReal(rate->text, Sign::Any) : std::nullopt;
        if (!value || *value < rates->least || *value > rates->most) {
            return fmt::format("{} needs a rate in {}.", inQuotes(*found), briefRange(*rates));
        }
        game.setRate(id, *value);
    } else if (rate != nullptr) {
        return inQuotes(*found) + " is discrete, and has no rate.";
    } else if (game.earliest(id) != game.clock()) {
        return game.obstacle(id);
    } else {
        game.fire(id);
    }
    return std::nullopt;
}

} // namespace

std::string traceJson(const HybridGame& game) {
    const auto names = transitionNames(game.net());
    const auto entries = json::each(game.moves(), [&](const HybridMove& move) {
        json::Members members{{"transition", json::string(names[move.transition])},
                              {"time", json::number(move.time)}};
        if (move.rate) {
            members.emplace_back("rate", json::number(*move.rate));
        }
        return json::object(members);
    });
    return json::document({{"clock", game.atEnd() ? json::number(game.clock()) : json::null},
                           {"moves", json::longList(entries)}});
}

HybridGame readHybridTrace(const Net& net, std::string_view bytes, const std::string& file) {
    const auto refuse = [&](std::string cause) {
        throw InputError(Problem{.file = file,
                                 .cause = std::move(cause),
                                 .remedy = "Use a trace that the token game saved for this net."});
    };
    const json::Value root = json::parse(bytes, file);
    const json::Value* moves = root.find("moves");
    if (moves == nullptr || moves->kind != json::Value::Kind::List) {
        refuse("The file has no list of \"moves\", so it is not the trace of a hybrid net.");
    }
    HybridGame game(net);
    const auto names = transitionNames(net);
    int number = 0;
    for (const json::Value& entry : moves->children) {
        ++number;
        if (const auto fault = makeMove(game, entry, names)) {
            refuse(fmt::format("Move {} is not possible. {}", number, *fault));
        }
    }
    if (const json::Value* clock = root.find("clock"); clock != nullptr && waitFor(game, clock)) {
        refuse("The \"clock\" is not a time that the game can reach after its last move.");
    }
    return game;
}

} // namespace batchnet
