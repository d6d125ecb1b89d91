#include "core/continuous/hybrid/region_space.hpp"

#include <cmath>
#include <numeric>

namespace batchnet::hybrid {

/// How a region came about.
struct Trail {
    std::shared_ptr<Trail> before;
    std::size_t step = 0;
    double time = 0;
    std::uint64_t signature = 0;
    std::size_t earlierCorners = 0;
    /// For each corner, its shares of the earlier ones, and then what each stream moved.
    std::vector<double> mixes;

    Trail() = default;
    Trail(const Trail&) = delete;
    Trail& operator=(const Trail&) = delete;
    /// In a loop, since a long trail would overflow the stack.
    ~Trail() {
        while (before.use_count() == 1) {
            before = std::exchange(before->before, nullptr);
        }
    }
};

namespace {

constexpr std::size_t mostAims = 8;

double dot(std::span<const double> form, std::span<const double> point) {
    return std::inner_product(form.begin(), form.end(), point.begin(), 0.0);
}

void addTo(std::span<double> form, std::span<const double> other, double factor) {
    for (std::size_t at = 0; at < form.size(); ++at) {
        form[at] += factor * other[at];
    }
}

/// Of where the tokens are, whatever their stamps, and of the greediest levels.
std::uint64_t signatureOf(const SearchNet& net, const Region& region) {
    std::uint64_t hash = 0;
    for (const Lot& lot : region.marking.lots()) {
        const std::uint64_t mixed = (indexOf(lot.place) + 1) * 0x9e3779b97f4a7c15U;
        hash += (mixed ^ (mixed >> 29U)) * 0xbf58476d1ce4e5b9U * lot.count;
    }
    for (std::size_t at = 0; at <= net.stores.size(); ++at) {
        const double size = at < net.stores.size() ? net.stores[at].size : 1;
        hash = hash * 0x100000001b3U + std::llround(region.corners[at] / size * 1e6);
    }
    return hash;
}

bool repeatsItself(const SearchNet& net, const Trail& trail) {
    const std::size_t mostAtOnce = 200 + 4 * net.steps.size();
    std::size_t count = 0;
    for (const Trail* each = trail.before.get();
         each != nullptr && each->time >= trail.time - 1e-6 * net.timeScale;
         each = each->before.get()) {
        if (each->signature == trail.signature || ++count > mostAtOnce) {
            return true;
        }
    }
    return false;
}

void fire(const SearchNet& net, const Step& step, double time, Marking& marking) {
    for (const Need& need : step.inputs) {
        marking.take(need.place, need.weight, [](const Lot&) {});
    }
    for (const auto& [place, weight] : step.outputs) {
        // Tokens that nothing takes or times need no stamp, and so stay one lot.
        const Site& site = net.sites[place];
        const TokenCount idle = site.takers.empty() && !site.mostWait ? marking.count(place) : 0;
        marking.take(place, idle, [](const Lot&) {});
        marking.add(
            {.place = place, .count = weight + idle, .stamp = time + step.duration.toDouble()});
    }
}

} // namespace

RegionSpace::RegionSpace(const SearchNet& net, const Style& style)
    : net_(net), style_(style), worths_(worthsOf(net, style.discount)), levels_(net.stores.size()) {
    for (std::size_t at = 0; at < net.stores.size(); ++at) {
        double fill = 0;
        bool isDrained = false;
        for (const auto& [stream, amount] : net.stores[at].streams) {
            const Range rates = net.streams[stream].anyRates();
            fill += amount *
                    std::lerp(rates.least, rates.most, amount > 0 ? style.trust.value_or(1) : 0);
            isDrained |= amount < 0 && rates.least > 0;
        }
        for (const Step& step : net.steps) {
            if (step.changes[at] > 0 && step.spacing > 0 && !net.misfitOf(step)) {
                fill += style.trust.value_or(1) * step.changes[at] / step.spacing;
            }
        }
        fills_.push_back(std::max(fill, 0.0));
        if (!net.stores[at].streams.empty()) {
            aims_.insert(isDrained ? aims_.begin() : aims_.end(), at);
        }
    }
    aims_.resize(std::min(aims_.size(), mostAims));
}

Region RegionSpace::initial() const {
    Region region{.marking = net_.initial, .trail = std::make_shared<Trail>()};
    for (const Store& store : net_.stores) {
        region.corners.push_back(store.initial);
    }
    region.corners.push_back(0);
    region.trail->signature = signatureOf(net_, region);
    return region;
}

double RegionSpace::deadlineOf(const Region& region) const {
    double deadline = net_.end;
    for (const Lot& lot : region.marking.lots()) {
        if (const std::optional<Time>& most = net_.sites[lot.place].mostWait) {
            deadline = std::min(deadline, lot.stamp + most->toDouble());
        }
    }
    return deadline;
}

double RegionSpace::readyAt(const Region& region, std::size_t at) const {
    const Step& step = net_.steps[at];
    const auto turnOf = [&](std::size_t twin) {
        return region.marking.stampOf(net_.steps[twin].inputs.front().place, 1);
    };
    if ((step.twins.size() > 1 && std::ranges::min(step.twins, {}, turnOf) != at) ||
        !net_.isBelow(region.marking, step.ceilings) ||
        (!isForced(net_, step) && overproduces(net_, region.marking, step))) {
        return infinity;
    }
    double ready = std::max(region.clock, step.release.toDouble());
    for (const Need& need : step.inputs) {
        ready =
            std::max(ready, region.marking.stampOf(need.place, need.weight) + need.wait.toDouble());
    }
    return ready < infinity && isCareful(step)
               ? carefulStart(net_, region.marking, step, fills_, ready)
               : ready;
}

bool RegionSpace::isCareful(const Step& step) const {
    return style_.trust && !isForced(net_, step);
}

/// Leaves enough in each store, by each deadline, for the claims on it and for the step's own.
void RegionSpace::requireRoom(const Region& from, const Step& step) {
    for (std::size_t at = 0; at < net_.stores.size(); ++at) {
        const auto require = [&](double surplus, double perDelay) {
            std::ranges::copy(formOf(at), form_.begin());
            form_[0] += step.changes[at] + surplus;
            form_[cornerCount_] += perDelay * net_.timeScale;
            tableau_.require(form_, net_.stores[at].size);
        };
        std::vector<Claim> claims = claimsOn(net_, from.marking, at);
        std::ranges::sort(claims, {}, &Claim::deadline);
        double claimed = 0;
        double surplus = infinity;
        for (const Claim& claim : claims) {
            claimed += claim.amount;
            surplus = std::min(surplus, fills_[at] * (claim.deadline - earliest_) - claimed);
        }
        if (!claims.empty() && step.changes[at] < 0) {
            require(surplus, -fills_[at]);
        }
        for (const Weighted& output : step.outputs) {
            if (const Step* taker = forcedBy(net_, output.place);
                taker != nullptr && taker->takes[at] > 0) {
                const Time span = step.duration + *net_.sites[output.place].mostWait;
                // Claims that fall due later have that much longer to find their room.
                double due = taker->takes[at];
                double spare = fills_[at] * span.toDouble() - due;
                for (const Claim& claim : claims) {
                    due += claim.amount;
                    const double time = std::max(span.toDouble(), claim.deadline - earliest_);
                    spare = std::min(spare, fills_[at] * time - due);
                }
                require(spare, 0);
            }
        }
    }
}

std::span<double> RegionSpace::formOf(std::size_t quantity) {
    return std::span(forms_).subspan(quantity * width_, width_);
}

bool RegionSpace::pose(const Region& from, const Step* step, double earliest, double latest) {
    if (earliest > latest + 1e-14 * net_.end) {
        return false;
    }
    const std::size_t gain = net_.stores.size();
    cornerCount_ = from.corners.size() / (gain + 1);
    width_ = cornerCount_ + 1 + net_.streams.size();
    earliest_ = earliest;
    latest_ = std::max(earliest, latest);
    const std::size_t delay = cornerCount_;
    forms_.assign((gain + 1 + net_.streams.size()) * width_, 0);
    tableau_.reset(width_ - 1);

    form_.assign(width_, 0);
    std::fill_n(form_.begin(), cornerCount_, -1);
    form_[0] = 1;
    tableau_.require(form_);
    form_.assign(width_, 0);
    form_[0] = (latest_ - earliest) / net_.timeScale;
    form_[delay] = -1;
    tableau_.require(form_);

    const double least = earliest - from.clock;
    for (std::size_t at = 0; at < net_.streams.size(); ++at) {
        const Range rates = net_.ratesOf(from.marking, net_.streams[at]);
        const std::span<double> amount = formOf(gain + 1 + at);
        amount[0] = rates.least * least;
        amount[delay] = rates.least * net_.timeScale;
        amount[delay + 1 + at] = (rates.most - rates.least) * net_.timeScale;
        addTo(formOf(gain), amount, net_.streams[at].gain);
        form_.assign(width_, 0);
        form_[0] = least / net_.timeScale;
        form_[delay] = 1;
        form_[delay + 1 + at] = -1;
        tableau_.require(form_);
    }
    for (std::size_t at = 0; at <= gain; ++at) {
        const std::span<double> form = formOf(at);
        form[0] += from.corners[at];
        for (std::size_t corner = 1; corner < cornerCount_; ++corner) {
            form[corner] = from.corners[corner * (gain + 1) + at] - from.corners[at];
        }
        if (at < gain) {
            for (const auto& [stream, amount] : net_.stores[at].streams) {
                addTo(form, formOf(gain + 1 + stream), amount);
            }
            std::ranges::copy(form, form_.begin());
            form_[0] -= step != nullptr ? step->takes[at] : 0;
            tableau_.require(form_, net_.stores[at].size);
        }
    }
    if (step != nullptr && isCareful(*step)) {
        requireRoom(from, *step);
    }
    return tableau_.makeFeasible();
}

double RegionSpace::settleTime(bool late) {
    form_.assign(width_, 0);
    form_[cornerCount_] = late ? 1 : -1;
    tableau_.maximise(form_);
    tableau_.hold();
    tableau_.read(point_);
    return std::min(earliest_ + point_[cornerCount_] * net_.timeScale, latest_);
}

std::optional<double> RegionSpace::timeOf(const Region& from, Choice choice) {
    const double ready = readyAt(from, choice.step);
    if (ready == infinity || !pose(from, &net_.steps[choice.step], ready, deadlineOf(from))) {
        return std::nullopt;
    }
    return settleTime(choice.late);
}

/// Makes a store as full as it can be, and otherwise makes the most of the merit.
void RegionSpace::aimAt(std::optional<std::size_t> store) {
    form_.assign(width_, 0);
    for (std::size_t at = 0; at < worths_.levels.size(); ++at) {
        addTo(form_, formOf(at), at == store ? 1e4 : worths_.levels[at]);
    }
    tableau_.maximise(form_);
}

void RegionSpace::addCorner(const Step* step, Region& to) {
    const std::size_t gain = net_.stores.size();
    const std::size_t first = to.corners.size();
    tableau_.read(point_);
    for (std::size_t at = 0; at <= gain; ++at) {
        const double change = step == nullptr ? 0 : at < gain ? step->changes[at] : step->gain;
        to.corners.push_back(dot(formOf(at), point_) + change);
    }
    for (std::size_t other = 0; other < first; other += gain + 1) {
        bool same = true;
        for (std::size_t at = 0; at < gain; ++at) {
            same &= std::abs(to.corners[other + at] - to.corners[first + at]) <
                    1e-7 * net_.stores[at].size;
        }
        if (same) {
            to.corners.resize(first);
            return;
        }
    }
    std::vector<double>& mixes = to.trail->mixes;
    const auto shares = std::span(point_).subspan(1, cornerCount_ - 1);
    mixes.push_back(1 - std::accumulate(shares.begin(), shares.end(), 0.0));
    mixes.insert(mixes.end(), shares.begin(), shares.end());
    for (std::size_t at = 0; at < net_.streams.size(); ++at) {
        mixes.push_back(dot(formOf(gain + 1 + at), point_));
    }
}

Region RegionSpace::begun(const Region& from, double time) const {
    Region to{.clock = time, .marking = from.marking, .trail = std::make_shared<Trail>()};
    to.corners.reserve((aims_.size() + 1) * worths_.levels.size());
    to.trail->before = from.trail;
    to.trail->time = time;
    to.trail->earlierCorners = cornerCount_;
    to.trail->mixes.reserve((aims_.size() + 1) * (width_ - 1));
    return to;
}

std::optional<Outlook> RegionSpace::outlookOf(const Region& from, Choice choice) {
    const std::optional<double> time = timeOf(from, choice);
    if (!time) {
        return std::nullopt;
    }
    const Step& step = net_.steps[choice.step];
    aimAt(std::nullopt);
    tableau_.read(point_);
    marking_ = from.marking;
    fire(net_, step, *time, marking_);
    for (std::size_t at = 0; at < levels_.size(); ++at) {
        levels_[at] = dot(formOf(at), point_) + step.changes[at];
    }
    return Outlook{*time, dot(form_, point_) + step.gain + dot(step.changes, worths_.levels) +
                              worthOf(net_, worths_, marking_, *time, levels_, fills_)};
}

std::optional<Region> RegionSpace::after(const Region& from, Choice choice) {
    const std::optional<double> time = timeOf(from, choice);
    if (!time) {
        return std::nullopt;
    }
    const Step& step = net_.steps[choice.step];
    Region to = begun(from, *time);
    fire(net_, step, *time, to.marking);
    aimAt(std::nullopt);
    addCorner(&step, to);
    for (const std::size_t store : aims_) {
        aimAt(store);
        addCorner(&step, to);
    }
    to.trail->step = choice.step;
    to.trail->signature = signatureOf(net_, to);
    return repeatsItself(net_, *to.trail) ? std::nullopt : std::optional(std::move(to));
}

std::optional<Region> RegionSpace::finished(const Region& from) {
    if (!pose(from, nullptr, net_.end, deadlineOf(from))) {
        return std::nullopt;
    }
    Region to = begun(from, net_.end);
    tableau_.maximise(formOf(net_.stores.size()));
    addCorner(nullptr, to);
    return to;
}

Region RegionSpace::stalled(const Region& from) {
    if (!pose(from, nullptr, from.clock, deadlineOf(from))) {
        return from;
    }
    Region to = begun(from, settleTime(true));
    addCorner(nullptr, to);
    return to;
}

Course RegionSpace::courseOf(const Region& last) const {
    Course course{.gain = gainOf(last)};
    std::vector<double> shares{1};
    for (const Trail* trail = last.trail.get(); trail->before; trail = trail->before.get()) {
        std::vector<double> mix(trail->earlierCorners + net_.streams.size());
        for (std::size_t corner = 0; corner < shares.size(); ++corner) {
            addTo(mix, std::span(trail->mixes).subspan(corner * mix.size()), shares[corner]);
        }
        const auto amounts = mix.begin() + static_cast<std::ptrdiff_t>(trail->earlierCorners);
        shares.assign(mix.begin(), amounts);
        course.amounts.emplace_back(amounts, mix.end());
        if (trail != last.trail.get()) {
            course.steps.push_back(trail->step);
            course.times.push_back(trail->time);
        }
    }
    std::ranges::reverse(course.steps);
    std::ranges::reverse(course.times);
    std::ranges::reverse(course.amounts);
    return course;
}

} // namespace batchnet::hybrid
