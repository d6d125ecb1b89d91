#include "core/analysis/behaviour/marking_graph.hpp"

#include <algorithm>
#include <bit>

namespace batchnet::behaviour {
namespace {

constexpr unsigned wordBits = 64;

unsigned bitsFor(TokenCount count) {
    return static_cast<unsigned>(std::bit_width(static_cast<std::uint64_t>(count)));
}

Counts initialOf(const Net& net) {
    Counts marking;
    for (const Place& place : net.places) {
        marking.add(place.tokens.count());
    }
    return marking;
}

} // namespace

bool isEnabled(const FlatNet& net, const Counts& marking, TransitionId transition) {
    for (const auto& [place, weight] : net.inputs(transition)) {
        if (marking[place] < weight) {
            return false;
        }
    }
    return std::ranges::all_of(net.ceilings(transition), [&](const Weighted& top) {
        return marking[top.place] < top.weight;
    });
}

MarkingSet::MarkingSet(const FlatNet& net, PlaceBounds bounds, const Counts& first)
    : net_(net), bounds_(std::move(bounds)) {
    layOut(first);
    add(first);
}

std::size_t MarkingSet::bytesUsed() const {
    // The table's next growth needs room for the old and the new one.
    return pages_.size() * (words_ << pageBits_) * sizeof(std::uint64_t) +
           3 * slots_.size() * sizeof(Slot);
}

const std::uint64_t* MarkingSet::wordsAt(Index index) const {
    return pages_[index >> pageBits_].data() + (index & ((1U << pageBits_) - 1)) * words_;
}

void MarkingSet::decode(const IdVector<PlaceId, Field>& fields, const std::uint64_t* words,
                        Counts& marking) {
    marking.truncate(fields.size());
    std::ranges::transform(fields, marking.begin(), [&](const Field& field) {
        return static_cast<TokenCount>((words[field.word] >> field.shift) & field.mask);
    });
}

void MarkingSet::read(Index index, Counts& marking) const {
    decode(fields_, wordsAt(index), marking);
}

/// Makes room for a marking, and packs all the others anew. All places widen together, as far as
/// their bounds allow, so this happens only a few times.
void MarkingSet::layOut(const Counts& marking) {
    const IdVector<PlaceId, Field> oldFields = std::exchange(fields_, {});
    const std::size_t oldWords = words_;
    commonWidth_ = std::min(2 * commonWidth_, wordBits - 1);
    Field next;
    for (const PlaceId place : net_.places()) {
        const unsigned old =
            oldFields.empty() ? 0 : bitsFor(static_cast<TokenCount>(oldFields[place].mask));
        const unsigned width =
            std::max({1U, old, bitsFor(marking[place]),
                      std::min(commonWidth_, bitsFor(bounds_[place].value_or(omega)))});
        if (next.shift + width > wordBits) {
            next = {next.word + 1};
        }
        fields_.add({next.word, next.shift, (std::uint64_t{1} << width) - 1});
        next.shift += width;
    }
    words_ = next.word + 1;
    constexpr unsigned pageWordBits = 15;
    pageBits_ = pageWordBits - std::min(pageWordBits, bitsFor(static_cast<TokenCount>(words_)));
    slots_.assign(std::max<std::size_t>(slots_.size(), 1024), {});
    size_ = 0;
    Counts old;
    for (std::vector<std::uint64_t>& page : std::exchange(pages_, {})) {
        for (std::size_t at = 0; at < page.size(); at += oldWords) {
            decode(oldFields, page.data() + at, old);
            add(old);
        }
        page = std::vector<std::uint64_t>();
    }
}

std::uint32_t MarkingSet::hashOf(const std::uint64_t* words) const {
    std::uint64_t hash = 0;
    for (std::size_t i = 0; i < words_; ++i) {
        hash = (hash ^ words[i]) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 29U;
    }
    return static_cast<std::uint32_t>((hash * 0xbf58476d1ce4e5b9U) >> 32U);
}

Index MarkingSet::insert(const std::uint64_t* words, std::uint32_t hash) {
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].index != 0; at = (at + 1) & (slots_.size() - 1)) {
        if (slots_[at].hash == hash) {
            const std::uint64_t* other = wordsAt(slots_[at].index - 1);
            if (std::mismatch(words, words + words_, other).first == words + words_) {
                return slots_[at].index - 1;
            }
        }
    }
    if (size_ >> pageBits_ == pages_.size()) {
        pages_.emplace_back().reserve(words_ << pageBits_);
    }
    pages_.back().insert(pages_.back().end(), words, words + words_);
    slots_[at] = {++size_, hash};
    if (size_ > slots_.size() / 3 * 2) {
        for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
            for (at = slot.hash; slot.index != 0 && slots_[at & (slots_.size() - 1)].index != 0;) {
                ++at;
            }
            if (slot.index != 0) {
                slots_[at & (slots_.size() - 1)] = slot;
            }
        }
    }
    return size_ - 1;
}

Index MarkingSet::add(const Counts& marking) {
    for (const PlaceId place : net_.places()) {
        if (static_cast<std::uint64_t>(marking[place]) > fields_[place].mask) {
            layOut(marking);
        }
    }
    scratch_.assign(words_, 0);
    for (const PlaceId place : net_.places()) {
        scratch_[fields_[place].word] |= static_cast<std::uint64_t>(marking[place])
                                         << fields_[place].shift;
    }
    return insert(scratch_.data(), hashOf(scratch_.data()));
}

/// A firing adds to the packed words directly. All successors are hashed before any is looked up,
/// so that their cache misses overlap.
void MarkingSet::addSuccessors(Index index, const Counts& marking,
                               std::span<const TransitionId> fired, std::vector<Index>& results) {
    scratch_.resize(fired.size() * words_);
    results.clear();
    for (const TransitionId transition : fired) {
        std::uint64_t* words = scratch_.data() + results.size() * words_;
        std::copy_n(wordsAt(index), words_, words);
        for (const auto& [place, change] : net_.changes(transition)) {
            const Field& field = fields_[place];
            if (static_cast<std::uint64_t>(marking[place] + change) > field.mask) {
                Counts wider = marking;
                wider[place] += change;
                layOut(wider);
                addSuccessors(index, marking, fired, results);
                return;
            }
            words[field.word] += static_cast<std::uint64_t>(change) << field.shift;
        }
        results.push_back(hashOf(words));
#if defined(__GNUC__)
        __builtin_prefetch(&slots_[results.back() & (slots_.size() - 1)]);
#endif
    }
    for (std::size_t i = 0; i < results.size(); ++i) {
        results[i] = insert(scratch_.data() + i * words_, results[i]);
    }
}

MarkingGraph::MarkingGraph(const Net& net, const FlatNet& compiled, PlaceBounds bounds)
    : flat(compiled), most(initialOf(net)), markings(compiled, std::move(bounds), most) {}

std::size_t MarkingGraph::bytesUsed() const {
    // The deques' own overhead, and the search for components, take about this much more.
    constexpr std::size_t bytesPerState = 44;
    return markings.bytesUsed() + markings.size() * bytesPerState +
           targets.size() * (sizeof(Index) + 1);
}

void MarkingGraph::enabledAt(Index state, Counts& marking,
                             std::vector<TransitionId>& enabled) const {
    markings.read(state, marking);
    enabled.clear();
    for (const TransitionId transition : flat.transitions()) {
        if (isEnabled(flat, marking, transition)) {
            enabled.push_back(transition);
        }
    }
}

std::vector<TransitionId> MarkingGraph::pathTo(Index state) const {
    std::vector<TransitionId> path;
    Counts marking;
    std::vector<TransitionId> enabled;
    for (; state != 0; state = parents[state]) {
        enabledAt(parents[state], marking, enabled);
        const auto first =
            targets.begin() + static_cast<std::ptrdiff_t>(firstEdges[parents[state]]);
        path.push_back(enabled[std::find(first, targets.end(), state) - first]);
    }
    std::ranges::reverse(path);
    return path;
}

} // namespace batchnet::behaviour
