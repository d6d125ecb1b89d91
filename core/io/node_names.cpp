#include "core/io/node_names.hpp"

#include <map>

namespace batchnet {
namespace {

template <typename Id, typename Node>
IdVector<Id, std::string> distinctNames(const IdVector<Id, Node>& nodes) {
    std::map<std::string_view, int> uses;
    for (const Node& node : nodes) {
        ++uses[node.name];
    }
    IdVector<Id, std::string> names;
    for (const Node& node : nodes) {
        std::string name = node.name;
        if (name.empty() || uses[node.name] > 1) {
            // Made-up names differ in their endings, so only a user's name can be in the way.
            do {
                name += "#" + std::to_string(names.size() + 1);
            } while (uses.contains(name));
        }
        names.add(std::move(name));
    }
    return names;
}

} // namespace

IdVector<PlaceId, std::string> placeNames(const Net& net) {
    return distinctNames(net.places);
}

IdVector<TransitionId, std::string> transitionNames(const Net& net) {
    return distinctNames(net.transitions);
}

} // namespace batchnet
