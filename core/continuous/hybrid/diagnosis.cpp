#include "core/continuous/hybrid/diagnosis.hpp"

#include "core/base/text.hpp"
#include "core/continuous/hybrid/jams.hpp"
#include "core/continuous/hybrid/relaxation.hpp"
#include "core/net/hybrid_form.hpp"

#include <fmt/core.h>

#include <cmath>

namespace batchnet::hybrid {
namespace {

std::string roughly(double value) {
    const double scale = value > 0 ? std::pow(10, 4 - std::floor(std::log10(value))) : 1;
    return levelText(std::round(value * scale) / scale);
}

std::string tankOf(const Net& drawn, const Store& store) {
    for (const auto& [level, space] : tankPlacesOf(drawn)) {
        if (space == store.place) {
            return inQuotes(drawn.places[level].name);
        }
    }
    return inQuotes(drawn.places[store.place].name);
}

std::string troubleOf(const Net& drawn, const Store& store) {
    return tankOf(drawn, store) + (store.isSpace ? " overflows" : " runs dry");
}

/// What the streams must take from the store at least, and their names.
std::pair<double, std::vector<std::string>> drainOf(const Net& drawn, const SearchNet& net,
                                                    const Store& store) {
    std::pair<double, std::vector<std::string>> drain;
    for (const auto& [at, share] : store.streams) {
        const Stream& stream = net.streams[at];
        if (share < 0 && stream.rates.least > 0) {
            drain.first -= share * stream.rates.least;
            drain.second.push_back(inQuotes(drawn.transitions[stream.transition].name));
        }
    }
    return drain;
}

/// What the steps and streams next to the store can give it in the long run.
double supplyOf(const SearchNet& net, std::size_t at) {
    double supply = 0;
    for (const auto& [stream, share] : net.stores[at].streams) {
        supply += std::max(0.0, share) * net.streams[stream].rates.most;
    }
    for (const Step& step : net.steps) {
        if (step.changes[at] > 0 && !net.misfitOf(step)) {
            supply += step.spacing > 0 ? step.changes[at] / step.spacing : infinity;
        }
    }
    return supply;
}

std::string causeAt(const Net& drawn, const SearchNet& net, std::size_t at) {
    const Store& store = net.stores[at];
    const auto [drain, names] = drainOf(drawn, net, store);
    if (names.empty()) {
        return {};
    }
    const double supply = supplyOf(net, at);
    const char* const other = store.isSpace ? "drains" : "feeds";
    return fmt::format(
        " The least {} {} is {}, and {}.", store.isSpace ? "inflow from" : "outflow to",
        join(names, " and "), levelText(drain),
        supply == 0      ? fmt::format("nothing {} it", other)
        : supply < drain ? fmt::format("what {} it sustains at most {}", other, roughly(supply))
                         : fmt::format("what {} it cannot keep up until then", other));
}

std::string withMisfits(std::string text, const Net& drawn, const SearchNet& net) {
    for (const std::string& misfit : misfitsOf(drawn, net)) {
        text += " " + misfit;
    }
    return text;
}

} // namespace

std::string whyInfeasible(const Net& drawn, const SearchNet& net, const Budget& budget) {
    double works = 0;
    double fails = net.end;
    while (fails - works > 1e-6 * fails && fails > 1e-7 && !budget.spent()) {
        const double middle = (works + fails) / 2;
        (ceilingOf(net, middle, budget).isInfeasible ? fails : works) = middle;
    }
    const std::string when =
        fails > 1e-7 ? fmt::format("by {} at the latest", roughly(fails)) : "at once";
    for (std::size_t at = 0; at < net.stores.size(); ++at) {
        if (drainOf(drawn, net, net.stores[at]).first > 0 &&
            !ceilingOf(net, std::min(net.end, fails * (1 + 1e-5) + 1e-5), budget, at)
                 .isInfeasible) {
            return withMisfits(fmt::format("{} {}, before the horizon of {}.{}",
                                           troubleOf(drawn, net.stores[at]), when,
                                           net.horizon.toString(), causeAt(drawn, net, at)),
                               drawn, net);
        }
    }
    return withMisfits(fmt::format("The least rates take more than one level past its limit {}, "
                                   "before the horizon of {}.",
                                   when, net.horizon.toString()),
                       drawn, net);
}

std::string whyStalled(const Net& drawn, const SearchNet& net, const Region& furthest) {
    const std::string head = fmt::format("The longest attempt ends at {} of {}",
                                         roughly(furthest.clock), net.horizon.toString());
    for (const Lot& lot : furthest.marking.lots()) {
        const std::optional<Time>& most = net.sites[lot.place].mostWait;
        if (most && indexOf(lot.place) < drawn.places.size() &&
            lot.stamp + most->toDouble() <= furthest.clock + 1e-7 * net.timeScale) {
            return withMisfits(fmt::format("{}, where a token must leave {} and cannot.", head,
                                           inQuotes(drawn.places[lot.place].name)),
                               drawn, net);
        }
    }
    for (std::size_t at = 0; at < net.stores.size() && at < furthest.corners.size(); ++at) {
        const Store& store = net.stores[at];
        if (furthest.corners[at] < 1e-6 * store.size && drainOf(drawn, net, store).first > 0) {
            return withMisfits(fmt::format("{}, where {}.{}", head, troubleOf(drawn, store),
                                           causeAt(drawn, net, at)),
                               drawn, net);
        }
    }
    return withMisfits(head + ".", drawn, net);
}

std::vector<std::string> misfitsOf(const Net& drawn, const SearchNet& net) {
    std::vector<std::string> misfits;
    for (const Step& step : net.steps) {
        if (const std::optional<std::size_t> at = net.misfitOf(step)) {
            const Transition& transition = drawn.transitions[*step.transition];
            misfits.push_back(fmt::format(
                "{} can never run: its batch of {} is larger than the {} between the limits of {}. "
                "Make the batch smaller, or the tank larger.",
                inQuotes(transition.unit.empty() ? transition.name : transition.unit),
                levelText(step.takes[*at]), levelText(net.stores[*at].capacity),
                tankOf(drawn, net.stores[*at])));
        }
    }
    for (const Jam& jam : jamsOf(net)) {
        const Store& store = net.stores[jam.store];
        misfits.push_back(fmt::format(
            "{} jams in every order of its batches: at {} above its lower limit, it holds too "
            "little for a batch to be drawn, and has no room for another. Make the tank larger.",
            tankOf(drawn, store), levelText(std::max(jam.level, 0.0))));
    }
    return misfits;
}

} // namespace batchnet::hybrid
