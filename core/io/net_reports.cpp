#include "core/io/net_reports.hpp"

#include "core/base/problem.hpp"
#include "core/io/node_names.hpp"
#include "core/io/text_table.hpp"
#include "core/plant/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

using json::each;
using json::Text;

constexpr auto number = TextTable::Align::Number;

std::string section(std::string_view heading, const TextTable& table,
                    std::string_view remark = {}) {
    const std::string rows = table.toString() + std::string(remark);
    return fmt::format("{}\n{}\n", heading, rows.empty() ? "None.\n" : rows);
}

constexpr const char* cutRemark = "The list is cut: there are too many, or the time ran out.\n";

template <typename Id>
Text namesJson(const std::vector<Id>& ids, const IdVector<Id, std::string>& names) {
    return json::list(each(ids, [&](Id id) { return json::string(names[id]); }));
}

Text answerJson(Answer answer) {
    return answer == Answer::Unknown ? json::null : json::boolean(answer == Answer::Yes);
}

std::string countText(TokenCount count) {
    return count == omega ? "ω" : std::to_string(count);
}

Text markingJson(const Counts& marking, const IdVector<PlaceId, std::string>& names,
                 bool withZeros) {
    json::Members members;
    for (const PlaceId place : marking.ids()) {
        if (withZeros || marking[place] > 0) {
            members.emplace_back(names[place], marking[place] == omega ? json::string("omega")
                                                                       : countText(marking[place]));
        }
    }
    return json::object(members);
}

Report placeSetsReport(const Net& net, const PlaceSets& sets, bool areSiphons) {
    const FlatNet flat(net);
    const auto names = placeNames(net);
    TextTable table({{"Places"}, {"Tokens"}});
    for (const PlaceSet& set : sets.sets) {
        table.add(
            {namesOf(net, set), areSiphons ? fateOfSiphon(net, flat, set) : fateOfTrap(net, set)});
    }
    return {
        section(areSiphons ? "Minimal siphons" : "Minimal traps", table, sets.cut ? cutRemark : ""),
        {{areSiphons ? "siphons" : "traps",
          json::longList(
              each(sets.sets, [&](const PlaceSet& set) { return namesJson(set, names); }))},
         {areSiphons ? "siphons_cut" : "traps_cut", json::boolean(sets.cut)}}};
}

Report graphReport(const Net& net, const StateGraph& graph) {
    const auto places = placeNames(net);
    const auto transitions = transitionNames(net);
    const auto markings = each(
        graph.markings, [&](const Counts& marking) { return markingJson(marking, places, false); });
    const auto edges = each(graph.edges, [&](const StateGraph::Edge& edge) {
        return json::object({{"from", std::to_string(edge.from)},
                             {"transition", json::string(transitions[edge.transition])},
                             {"to", std::to_string(edge.to)}});
    });
    Report report{.members = {{"graph_states", json::longList(markings)},
                              {"graph_edges", json::longList(edges)}}};
    if (constexpr std::size_t mostPrinted = 50; graph.markings.size() <= mostPrinted) {
        std::vector<std::string> successors(graph.markings.size());
        for (const auto& [from, transition, to] : graph.edges) {
            successors[from] += fmt::format("{}{} > M{}", successors[from].empty() ? "" : ", ",
                                            transitions[transition], to);
        }
        TextTable table({{"State"}, {"Marking"}, {"Firings"}});
        for (std::size_t state = 0; state < successors.size(); ++state) {
            table.add({fmt::format("M{}", state), describe(net, graph.markings[state]),
                       successors[state]});
        }
        report.text = section("States", table);
    }
    return report;
}

} // namespace

Report& Report::operator+=(const Report& more) {
    text += more.text;
    members.insert(members.end(), more.members.begin(), more.members.end());
    return *this;
}

Report matricesReport(const Net& net) {
    if (constexpr std::int64_t most = 1'000'000;
        net.places.size() * net.transitions.size() > most) {
        throw InputError(
            Problem{.cause = "The matrices are past the limit of " + withCommas(most) + " entries.",
                    .remedy = "Leave out --matrices, and convert the net to PNML for its arcs."});
    }
    const FlatNet flat(net);
    const auto places = placeNames(net);
    const auto transitions = transitionNames(net);
    std::vector<TextTable::Column> columns{{"Place"}};
    for (const std::string& name : transitions) {
        columns.push_back({printable(name), number});
    }
    Report report{.members = {{"place_names", json::list(each(places, json::string))},
                              {"transition_names", json::list(each(transitions, json::string))}}};
    for (const auto& [matrix, key, heading] :
         {std::tuple{Matrix::Pre, "pre", "Pre: the tokens that each firing takes"},
          {Matrix::Post, "post", "Post: the tokens that each firing gives"},
          {Matrix::Incidence, "incidence", "Incidence: Post less Pre"}}) {
        TextTable table(columns);
        std::vector<Text> rows;
        for (const PlaceId place : flat.places()) {
            std::vector<std::string> cells = each(flat.transitions(), [&](TransitionId transition) {
                return std::to_string(entryOf(flat, matrix, place, transition));
            });
            rows.push_back(json::list(cells));
            cells.insert(cells.begin(), places[place]);
            table.add(std::move(cells));
        }
        report += {section(heading, table), {{key, json::longList(rows)}}};
    }
    return report;
}

Report structureReport(const Net& net, const Structure& structure) {
    const auto places = placeNames(net);
    const auto transitions = transitionNames(net);
    TextTable rounds({{"Firings that restore the marking"}});
    const auto roundsJson = each(structure.tInvariants, [&](const TInvariant& invariant) {
        rounds.add({equationOf(net, invariant)});
        json::Members counts;
        for (const auto& [transition, count] : invariant) {
            counts.emplace_back(transitions[transition], count);
        }
        return json::object(counts);
    });
    Report report{section("T-invariants", rounds, structure.tInvariantsCut ? cutRemark : ""),
                  {{"t_invariants", json::longList(roundsJson)},
                   {"t_invariants_cut", json::boolean(structure.tInvariantsCut)}}};
    report += placeSetsReport(net, structure.siphons, true);
    report += placeSetsReport(net, structure.traps, false);

    TextTable bounds({{"Place"}, {"At most", number}});
    json::Members boundsJson;
    for (const PlaceId place : places.ids()) {
        const std::optional<TokenCount> bound = structure.bounds[place];
        bounds.add({places[place], bound ? std::to_string(*bound) : "?"});
        boundsJson.emplace_back(places[place], bound ? std::to_string(*bound) : json::null);
    }
    TextTable classes({{"Class"}, {"Holds"}, {"Why"}});
    json::Members classesJson;
    for (const NetClass& netClass : structure.classes) {
        classes.add({netClass.name, netClass.holds ? "yes" : "no", netClass.explanation});
        classesJson.emplace_back(netClass.name, json::boolean(netClass.holds));
    }
    return report += {section("Bounds from P-invariants and capacities", bounds) +
                          section("Classes", classes),
                      {{"structural_bounds", json::object(boundsJson)},
                       {"class", json::string(narrowestOf(structure.classes))},
                       {"classes", json::object(classesJson)}}};
}

std::string summaryOf(const Behaviour& behaviour) {
    const auto counted = [](std::uint64_t count, std::string_view noun) {
        return fmt::format("{} {}{}", withCommas(static_cast<std::int64_t>(count)), noun,
                           count == 1 ? "" : "s");
    };
    const std::string size =
        counted(behaviour.states, "state") + " and " + counted(behaviour.edges, "edge");
    switch (behaviour.kind) {
    case Behaviour::Kind::Reachability:
        return "The reachability graph has " + size + ".";
    case Behaviour::Kind::Coverability:
        return "The net is unbounded. Its coverability graph has " + size +
               "; ω stands for any number of tokens.";
    case Behaviour::Kind::Partial:
        break;
    }
    return "The graph is cut at " + size + ". " + behaviour.cutBecause;
}

std::string witnessText(const Net& net, const Finding& finding) {
    if (!finding.witness || finding.witness->empty()) {
        return finding.witness ? "the initial marking" : "";
    }
    std::string text;
    for (std::size_t i = 0; i < finding.witness->size(); ++i) {
        text += fmt::format("{}{}{}", i > 0 ? ", " : "", finding.loopFrom == i ? "(" : "",
                            net.transitions[(*finding.witness)[i]].name);
    }
    return finding.loopFrom ? text + ")*" : text;
}

Report behaviourReport(const Net& net, const Behaviour& behaviour) {
    const auto places = placeNames(net);
    const auto transitions = transitionNames(net);
    const bool isExact = behaviour.kind == Behaviour::Kind::Reachability;
    const bool isWhole = behaviour.kind != Behaviour::Kind::Partial;
    constexpr std::array kinds{"reachability", "coverability", "partial"};
    Report report{
        .members = {{"states", isExact ? std::to_string(behaviour.states) : json::null},
                    {"edges", isExact ? std::to_string(behaviour.edges) : json::null},
                    {"graph", json::string(kinds.at(indexOf(behaviour.kind)))},
                    {"states_seen", std::to_string(behaviour.states)},
                    {"edges_seen", std::to_string(behaviour.edges)},
                    {"states_cut", isWhole ? json::null : json::string(behaviour.cutBecause)},
                    {"bounds", isWhole ? markingJson(behaviour.most, places, true) : json::null}}};
    if (behaviour.graph) {
        report += graphReport(net, *behaviour.graph);
    }
    if (isWhole) {
        TextTable bounds({{"Place"}, {"Most tokens", number}});
        for (const PlaceId place : places.ids()) {
            bounds.add({places[place], countText(behaviour.most[place])});
        }
        report.text += section("Bounds", bounds);
    }

    report.text += "Behaviour without time\n" + summaryOf(behaviour) + "\n";
    json::Members verdicts;
    for (const auto& [question, finding] : findingsOf(behaviour)) {
        report.text += fmt::format("{:<12}{:<9}{}\n", question, nameOf(finding->answer),
                                   printable(finding->explanation));
        if (finding->witness && !finding->witness->empty()) {
            report.text +=
                fmt::format("{:<21}Witness: {}\n", "", printable(witnessText(net, *finding)));
        }
        report.members.emplace_back(question, answerJson(finding->answer));
        verdicts.emplace_back(
            question,
            json::object({{"answer", json::string(nameOf(finding->answer))},
                          {"explanation", json::string(finding->explanation)},
                          {"witness", finding->witness ? namesJson(*finding->witness, transitions)
                                                       : json::null},
                          {"loop_from",
                           finding->loopFrom ? std::to_string(*finding->loopFrom) : json::null}}));
    }
    return report += {"\n", {{"verdicts", json::object(verdicts)}}};
}

} // namespace batchnet
