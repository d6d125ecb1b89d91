// The difference between two versions of a net, which can be applied either way.
#pragma once

#include "core/net/net.hpp"

#include <map>

namespace batchnet {

class NetPatch {
public:
    NetPatch(const Net& before, const Net& after);

    /// The net must be as it was before the change, or after it for `backwards`.
    void apply(Net& net, bool backwards) const;
    /// Takes in the change that came straight after this one.
    void append(const NetPatch& next);

    bool empty() const;
    /// Whether only positions, bends and notes differ, so that the net behaves as before.
    bool isCosmetic() const;

private:
    /// By position, the versions before and after. One is empty where a list grows or shrinks.
    template <typename T>
    using Differences = std::map<std::size_t, std::pair<std::optional<T>, std::optional<T>>>;

    std::pair<Net, Net> headings_; ///< The two versions, without their elements.
    Differences<Place> places_;
    Differences<Transition> transitions_;
    Differences<Arc> arcs_;
    Differences<Note> notes_;
};

} // namespace batchnet
