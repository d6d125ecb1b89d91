#include "core/schedule/narrator.hpp"

#include "core/schedule/baseline.hpp"
#include "core/schedule/checking/roster.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace batchnet {
namespace {

std::string byRow(const Wait& wait) {
    return wait.precedenceRow > 0 ? fmt::format(", by row {} of precedences", wait.precedenceRow)
                                  : "";
}

} // namespace

Passage& Passage::operator<<(std::string_view words) {
    text += words;
    return *this;
}

Passage& Passage::operator<<(const Passage& other) {
    for (const Mention& mention : other.mentions) {
        mentions.push_back({text.size() + mention.offset, mention.length, mention.operation});
    }
    return *this << other.text;
}

Narrator::Narrator(const Plant& plant, const Schedule& schedule, const Explanation& explanation,
                   Spelling moment)
    : plant_(plant), schedule_(schedule), explanation_(explanation), moment_(std::move(moment)) {}

std::string Narrator::length(Time time) const {
    std::string text = time.toString();
    if (const std::size_t point = text.find('.');
        point != std::string::npos && text.size() > point + 7) {
        text = fmt::format("{:.{}f}", time.toDouble(), time.toDouble() < 0.01 ? 8 : 3);
    }
    return plant_.timeUnit.empty() ? text : text + " " + plant_.timeUnit;
}

std::string Narrator::moment(Time time) const {
    return moment_ ? moment_(time) : length(time);
}

Passage Narrator::name(std::size_t operation) const {
    const std::string text = operationName(plant_, schedule_.operations[operation]);
    return {text, {{0, text.size(), operation}}};
}

const std::string& Narrator::stateOf(std::size_t operation, ResourceId resource) const {
    const ScheduledOperation& entry = schedule_.operations[operation];
    const auto& needs = plant_.items[entry.item].steps[entry.step].states;
    return plant_.resources[resource]
        .states[std::ranges::find(needs, resource, &StateNeed::resource)->state];
}

Passage Narrator::unitReason(std::size_t operation) const {
    const ScheduledOperation& own = schedule_.operations[operation];
    const Wait& wait = explanation_.waits[operation];
    const Resource& resource = plant_.resources[*wait.resource];
    const Passage holder = name(wait.stayer.value_or(*wait.operation));
    Passage text;
    if (wait.cause == Cause::Changeover) {
        text << "waits " << length(own.start - wait.since) << " for " << resource.name
             << " to change over from " << plant_.items[*wait.lastItem].name << " to "
             << plant_.items[own.item].name << ", after " << holder << " frees it at ";
    } else if (resource.capacity > 1) {
        text << "waits for " << resource.name << ", of whose " << std::to_string(resource.capacity)
             << " too few are free until " << holder << " lets go at ";
    } else {
        text << "waits for " << resource.name << ", which " << holder << " holds until ";
    }
    text << moment(wait.since) << ".";
    if (wait.stayer) {
        text << " That batch stays in it until " << name(*wait.operation) << " starts.";
    }
    return text;
}

Passage Narrator::company(const Wait& wait) const {
    const std::size_t more = wait.along.size() - 1;
    return name(wait.along.front()) << (more == 0 ? "" : fmt::format(" and {} more", more));
}

Passage Narrator::freedom(std::size_t operation) const {
    const ScheduledOperation& own = schedule_.operations[operation];
    const Wait& wait = explanation_.waits[operation];
    const bool isPast = own.actual || (explanation_.now && own.start < *explanation_.now);
    Passage text;
    text << (isPast ? "could have started at " : "could start at ") << moment(wait.since)
         << ", which is " << length(own.start - wait.since) << " earlier";
    if (!wait.along.empty()) {
        text << ", if " << company(wait) << (isPast ? " had moved with it" : " moved with it");
    }
    return text << ".";
}

/// A sentence without its subject.
Passage Narrator::reason(std::size_t operation) const {
    const ScheduledOperation& own = schedule_.operations[operation];
    const Wait& wait = explanation_.waits[operation];
    const Passage other = wait.operation ? name(*wait.operation) : Passage();
    const std::string resource = wait.resource ? plant_.resources[*wait.resource].name : "";
    const std::string start = moment(own.start);
    Passage text;
    switch (wait.cause) {
    case Cause::Predecessor:
        return text << "follows " << other << byRow(wait) << ", which ends at " << start << ".";
    case Cause::Beginning:
        return text << "starts at the very beginning.";
    case Cause::Release:
        return text << "waits for the release of order " << plant_.orders[own.order].name << " at "
                    << start << ".";
    case Cause::Now:
        return text << "starts at " << start << ", which is now.";
    case Cause::Unit:
    case Cause::Changeover:
        return unitReason(operation);
    case Cause::Valve:
        return text << "needs " << resource << " " << stateOf(operation, *wait.resource)
                    << ", while " << other << " needs it "
                    << stateOf(*wait.operation, *wait.resource) << " until " << start << ".";
    case Cause::Monitor:
        return text << "waits for the monitor of its valves and tanks, which " << other
                    << " holds until " << start << ".";
    case Cause::WaitLimit:
        return text << "is held back, since its batch "
                    << (wait.since == own.end ? "cannot wait"
                                              : "may wait at most " + length(wait.since - own.end))
                    << " for " << other << byRow(wait) << ".";
    case Cause::Downtime:
        text << "waits for " << resource << ", which is down from " << moment(wait.taken) << " to "
             << start << ".";
        if (!wait.along.empty() && (wait.since < wait.taken || wait.operation)) {
            text << " Moved along with " << company(wait) << ", it does not fit in before.";
        } else if (wait.since < wait.taken) {
            text << " All else lets it start at " << moment(wait.since)
                 << ", but it does not fit in before.";
        }
        return text;
    case Cause::Swap:
        return text << "starts no earlier, since batches that stay in their units would then have "
                       "to exchange them at one instant.";
    case Cause::Pin:
        return text << "is pinned at " << start << ". Otherwise it " << freedom(operation);
    case Cause::Actual:
        return text << "has an actual start of " << start << ". It " << freedom(operation);
    case Cause::Nothing:
        break;
    }
    return text << "waits for nothing: it " << freedom(operation);
}

Passage Narrator::wait(std::size_t operation) const {
    const std::vector<Wait>& waits = explanation_.waits;
    Passage text;
    text << "It " << reason(operation);
    // A waiting limit only hands on what holds up a later operation.
    std::size_t later = operation;
    for (std::set<std::size_t> seen;
         waits[later].cause == Cause::WaitLimit && seen.insert(later).second;) {
        later = *waits[later].operation;
    }
    if (later != operation) {
        text << " " << (later == waits[operation].operation ? Passage{"That"} : name(later)) << " "
             << reason(later);
    }
    if (schedule_.operations[operation].pinned && waits[operation].cause < Cause::Pin) {
        text << " Its own start is also pinned.";
    }
    return text;
}

Passage Narrator::makeUp(const Chain& chain, bool byOrder) const {
    std::vector<std::string> parts;
    const auto add = [&](Time time, const std::string& what) {
        if (time > Time()) {
            parts.push_back(length(time) + " of " + what);
        }
    };
    if (byOrder) {
        std::vector<OrderId> others;
        for (const std::size_t link : chain.operations) {
            const OrderId id = schedule_.operations[link].order;
            if (id != schedule_.operations[chain.operations.back()].order &&
                std::ranges::count(others, id) == 0) {
                others.push_back(id);
            }
        }
        add(chain.ownWork, "its own work");
        add(chain.otherWork,
            (others.size() == 1 ? "work for order " : "work for orders ") +
                checking::listOf(others, [&](OrderId id) { return plant_.orders[id].name; }));
    } else {
        add(chain.ownWork + chain.otherWork, "work");
    }
    add(chain.changeovers, "changeovers");
    add(chain.downtime, "time lost to downtime");

    Passage text;
    const std::size_t count = chain.operations.size();
    text << fmt::format("a chain of {} operation{}", count, count == 1 ? "" : "s")
         << (parts.empty() ? "" : ", with " + checking::listOf(parts, std::identity())) << ".";
    const std::size_t first = chain.operations.front();
    if (explanation_.waits[first].cause != Cause::Beginning) {
        text << " The first of them, " << name(first) << ", " << reason(first);
    }
    return text;
}

Passage Narrator::makespan() const {
    const Chain& chain = explanation_.critical;
    if (chain.operations.empty()) {
        return {"The schedule has no operations."};
    }
    return Passage() << "The makespan of "
                     << length(schedule_.operations[chain.operations.back()].end) << " is set by "
                     << makeUp(chain, false);
}

Passage Narrator::bottleneck() const {
    const Chain& chain = explanation_.critical;
    Passage text;
    if (const auto id = explanation_.bottleneck()) {
        text << "The bottleneck is " << plant_.resources[*id].name
             << ": it holds up the critical chain for " << length(chain.shares.front().time)
             << " of the " << length(schedule_.operations[chain.operations.back()].end) << ".";
    } else {
        text << "There is no bottleneck: the critical chain waits for no resource.";
    }
    if (const auto& busiest = explanation_.busiest) {
        text << (busiest->resource == explanation_.bottleneck()
                     ? " It is also the busiest resource"
                     : " The busiest resource is " + plant_.resources[busiest->resource].name)
             << fmt::format(", in use for {:.0f}% of its time.", 100 * busiest->share);
    }
    return text;
}

Passage Narrator::longestWait(const Chain& chain, OrderId id) const {
    std::optional<std::size_t> longest;
    Time most;
    for (const std::size_t link : chain.operations) {
        const Time waited = schedule_.operations[link].start - explanation_.ready[link];
        if (schedule_.operations[link].order == id && waited > most) {
            longest = link;
            most = waited;
        }
    }
    if (!longest || longest == chain.operations.front()) {
        return {};
    }
    return Passage() << " Of its own operations there, " << name(*longest)
                     << " is delayed most, by " << length(most) << ". " << wait(*longest);
}

Passage Narrator::order(OrderId id) const {
    const Order& order = plant_.orders[id];
    const Chain chain = chainOf(schedule_, explanation_, id);
    Passage text;
    text << "Order " << order.name;
    if (chain.operations.empty()) {
        return text << " has no operations.";
    }
    const Time end = schedule_.operations[chain.operations.back()].end;
    if (const Time late = tardinessOf(order, end); late > Time()) {
        text << " is " << length(late) << " late: it is due at " << moment(*order.due)
             << " and ends at " << moment(end) << ".";
    } else {
        text << " ends at " << moment(end)
             << (order.due ? ", in time for its due date of " + moment(*order.due) : "") << ".";
    }
    text << " Its end is set by " << makeUp(chain, true);
    if (!chain.shares.empty()) {
        text << " " << plant_.resources[chain.shares.front().resource].name
             << " holds up the chain longest, for " << length(chain.shares.front().time) << ".";
    }
    return text << longestWait(chain, id);
}

std::vector<OrderId> Narrator::lateOrders() const {
    const Completions completions = completionsOf(plant_, schedule_);
    const auto lateness = [&](OrderId id) {
        return tardinessOf(plant_.orders[id], completions[id]);
    };
    std::vector<OrderId> late;
    for (const OrderId id : plant_.orders.ids()) {
        if (lateness(id) > Time()) {
            late.push_back(id);
        }
    }
    std::ranges::stable_sort(late, std::greater(), lateness);
    return late;
}

} // namespace batchnet
