#include "core/io/trace_file.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/io/firing_reports.hpp"
#include "core/io/json.hpp"
#include "core/io/node_names.hpp"
#include "core/io/schedule_json.hpp"
#include "core/net/amounts.hpp"
#include "core/net/prospects.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace batchnet {
namespace {

using Kind = json::Value::Kind;

constexpr const char* sameNet = "Use the net, and the options, that the trace was played with.";

class TraceReader {
public:
    TraceReader(const Net& net, std::string_view bytes, const std::string& file)
        : net_(net), bytes_(bytes), file_(file), root_(json::parse(bytes, file)),
          names_(transitionNames(net)) {
        for (const TransitionId id : names_.ids()) {
            ids_.emplace(names_[id], id);
        }
    }

    Trace read(bool needsTimes) const {
        const json::Value* list = root_.find("firings");
        if (list == nullptr || list->kind != Kind::List) {
            refuse("The file has no list of \"firings\", so it is not a trace.",
                   "Save one from the token game, or use the JSON schedule of a drawn net.");
        }
        const json::Value* rule = root_.find("durations");
        const bool hasTimes = list->children.empty()
                                  ? rule == nullptr || rule->text != "none"
                                  : std::ranges::any_of(list->children, [](const auto& entry) {
                                        return entry.find("start") || entry.find("end");
                                    });
        if (hasTimes && rule != nullptr && rule->text != nameOf(net_.durations)) {
            refuse(fmt::format("The trace has {} durations, and the net has {} durations.",
                               inQuotes(rule->text), nameOf(net_.durations)),
                   sameNet);
        }
        Game game(net_, hasTimes || needsTimes);
        if (hasTimes) {
            playTimed(game);
        } else {
            playInOrder(game, list->children);
        }
        Trace trace = game.trace();
        trace.loopFrom = loopFrom(trace.firings.size());
        return trace;
    }

private:
    [[noreturn]] void refuse(std::string cause, std::string remedy) const {
        throw InputError(
            Problem{.file = file_, .cause = std::move(cause), .remedy = std::move(remedy)});
    }

    [[noreturn]] void refuseFiring(const Game& game, Occurrence occurrence,
                                   std::string_view why) const {
        refuse(fmt::format("Firing {} is not possible: '{}' {}.", game.position() + 1,
                           names_[occurrence.transition], why),
               sameNet);
    }

    TransitionId lookUp(const Game& game, const std::string& name) const {
        if (const auto found = ids_.find(name); found != ids_.end()) {
            return found->second;
        }
        const std::vector<std::string_view> known(names_.begin(), names_.end());
        const auto nearest = nearestName(name, known);
        refuse(fmt::format("Firing {} names {}, which is not a transition of the net.{}",
                           game.position() + 1, inQuotes(name),
                           nearest ? " The nearest is " + inQuotes(*nearest) + "." : ""),
               sameNet);
    }

    void playInOrder(Game& game, std::span<const json::Value> entries) const {
        for (const json::Value& entry : entries) {
            const json::Value* name = entry.find("transition");
            if (name == nullptr || (name->kind != Kind::String && name->kind != Kind::Number)) {
                refuse(fmt::format("Firing {} names no transition.", game.position() + 1),
                       R"(Write it as {"transition": "NAME"}.)");
            }
            const json::Value* given = entry.find("amount");
            const std::optional<TokenCount> amount = given != nullptr ? amountIn(*given) : 0;
            if (!amount) {
                refuse(fmt::format("The amount of firing {} cannot be used.", game.position() + 1),
                       "Give a whole number of tokens, without quotes.");
            }
            const Occurrence occurrence{lookUp(game, name->text), *amount};
            if (!game.canFire(occurrence)) {
                refuseFiring(game, occurrence, lackOf(game, occurrence).text);
            }
            game.fire(occurrence);
        }
    }

    void playTimed(Game& game) const {
        for (const WrittenFiring& written : readFirings(bytes_, file_).entries) {
            const Occurrence occurrence{lookUp(game, written.transition), written.amount};
            if (const std::optional<std::string> fault = amountFault(net_, occurrence)) {
                refuseFiring(game, occurrence, *fault);
            }
            const Time time = instantOf(net_, {occurrence.transition, written.start, written.end});
            if (const Time duration = game.rule().flat().duration(game.inRule(occurrence));
                written.end - written.start != duration) {
                refuseFiring(game, occurrence,
                             fmt::format("takes {}, so it cannot last from {} to {}",
                                         duration.toString(), written.start.toString(),
                                         written.end.toString()));
            }
            game.waitUntil(time);
            if (game.clock() != time) {
                refuseFiring(game, occurrence,
                             fmt::format("fires at {}, but {} {}", time.toString(),
                                         game.clock() > time ? "the clock is already at"
                                                             : "a waiting limit runs out at",
                                         game.clock().toString()));
            }
            if (game.earliest(occurrence) != time) {
                refuseFiring(game, occurrence, lackOf(game, occurrence).text);
            }
            game.fire(occurrence);
        }
        if (const json::Value* value = root_.find("clock")) {
            const auto clock =
                value->kind == Kind::Number ? Time::parse(value->text) : std::nullopt;
            game.waitUntil(clock.value_or(Time()));
            if (clock != game.clock()) {
                refuse("The \"clock\" is not a time that the game can reach after its last firing.",
                       "Correct it, or leave it out.");
            }
        }
    }

    std::optional<std::size_t> loopFrom(std::size_t count) const {
        const json::Value* value = root_.find("loop_from");
        if (value == nullptr) {
            return std::nullopt;
        }
        const bool isWhole =
            value->kind == Kind::Number && isDigits(value->text) && value->text.size() < 10;
        const std::size_t number = isWhole ? std::stoul(value->text) : 0;
        if (number < 1 || number > count) {
            refuse("\"loop_from\" is not the number of a firing.",
                   fmt::format("Give one from 1 to {}, or leave it out.", count));
        }
        return number - 1;
    }

    const Net& net_;
    std::string_view bytes_;
    const std::string& file_;
    json::Value root_;
    IdVector<TransitionId, std::string> names_;
    std::map<std::string, TransitionId> ids_;
};

} // namespace

std::string traceJson(const Net& net, const Trace& trace) {
    const auto names = transitionNames(net);
    std::vector<json::Text> entries;
    for (const Firing& firing : trace.firings) {
        json::Members members{{"transition", json::string(names[firing.transition])}};
        if (trace.timed) {
            members.emplace_back("start", json::number(firing.start));
            members.emplace_back("end", json::number(firing.end));
        }
        addAmount(members, net, firing);
        entries.push_back(json::object(members));
    }
    json::Members members{
        {"durations", json::string(trace.timed ? nameOf(net.durations) : "none")}};
    if (trace.clock > (trace.firings.empty() ? Time() : instantOf(net, trace.firings.back()))) {
        members.emplace_back("clock", json::number(trace.clock));
    }
    if (trace.loopFrom) {
        members.emplace_back("loop_from", std::to_string(*trace.loopFrom + 1));
    }
    members.emplace_back("firings", json::longList(entries));
    return json::document(members);
}

bool isTrace(std::string_view bytes, const std::string& file) {
    const json::Value root = json::parse(bytes, file);
    return root.find("firings") != nullptr && root.find("operations") == nullptr;
}

Trace readTrace(const Net& net, std::string_view bytes, const std::string& file, bool needsTimes) {
    return TraceReader(net, bytes, file).read(needsTimes);
}

} // namespace batchnet
