#include "tests/support/nets.hpp"

#include <algorithm>
#include <sstream>

namespace batchnet::test {
namespace {

template <typename Id, typename Node>
Id named(IdVector<Id, Node>& nodes, std::string_view name) {
    const auto found = std::ranges::find(nodes, name, &Node::name);
    return found == nodes.end() ? nodes.add({std::string(name)})
                                : static_cast<Id>(found - nodes.begin());
}

void readPlace(Place& place, std::istream& words) {
    std::string key;
    std::string value;
    words >> value;
    place.tokens = Tokens::parse(value).value();
    while (words >> key >> value) {
        if (key == "wait") {
            place.maxWait = Time::parse(value).value();
        } else {
            (key == "goal" ? place.goal : place.capacity) = std::stoll(value);
        }
    }
}

void readArcs(Net& net, TransitionId transition, std::istream& words) {
    ArcKind side = ArcKind::Input;
    for (std::string word; words >> word;) {
        if (word == "->") {
            side = ArcKind::Output;
            continue;
        }
        const bool inhibits = word.starts_with('!');
        word.erase(0, inhibits ? 1 : 0);
        const std::size_t star = word.find('*');
        net.arcs.push_back({placeNamed(net, word.substr(star + 1)), transition,
                            inhibits ? ArcKind::Inhibitor : side,
                            star == std::string::npos ? 1 : std::stoll(word)});
    }
}

} // namespace

PlaceId placeNamed(Net& net, std::string_view name) {
    return named(net.places, name);
}

TransitionId transitionNamed(Net& net, std::string_view name) {
    return named(net.transitions, name);
}

Net netOf(std::string_view text) {
    Net net;
    std::istringstream lines{std::string(text)};
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words(line);
        std::string name;
        std::string second;
        if (!(words >> name >> second)) {
            continue;
        }
        if (second == "=") {
            readPlace(net.places[placeNamed(net, name)], words);
        } else {
            const TransitionId transition = transitionNamed(net, name);
            second.pop_back();
            net.transitions[transition].duration = Time::parse(second).value();
            readArcs(net, transition, words);
        }
    }
    return net;
}

} // namespace batchnet::test
