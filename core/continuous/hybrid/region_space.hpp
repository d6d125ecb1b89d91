// Gu et al.'s regional states as a state space. A state keeps its past rates open: it holds several
// *corners*, the levels that different rates would have left at its clock, and any mix of them can
// be had. So a step that would starve or overflow a tank revises the rates before it.
#pragma once

#include "core/continuous/hybrid/course.hpp"
#include "core/continuous/hybrid/foresight.hpp"
#include "core/continuous/hybrid/tableau.hpp"

#include <memory>

namespace batchnet::hybrid {

/// How a search leans.
struct Style {
    /// What material keeps of its worth for each stage that it has still to pass.
    double discount = 0.9;
    /// A batch that must end in time starts only if there will be room for it, with the outflow at
    /// this share of its range. Without one, it starts regardless.
    std::optional<double> trust = 1;
    bool triesLate = false; ///< Whether a beam also fires each step as late as it can.
};

struct Choice {
    std::size_t step = 0;
    bool late = false;
};

struct Outlook {
    double clock = 0;
    double merit = 0; ///< The gain, and the worth of what is on its way.
};

struct Trail;

struct Region {
    double clock = 0;
    Marking marking;
    /// For each corner, the stores and then the gain. The first is the greediest.
    std::vector<double> corners;
    std::shared_ptr<Trail> trail;
};

class RegionSpace {
public:
    /// The net must outlive the space.
    RegionSpace(const SearchNet& net, const Style& style);

    Region initial() const;
    /// When the choice would fire; empty if it cannot.
    std::optional<double> timeOf(const Region& from, Choice choice);
    /// The clock and the merit that `after` would give, in less time.
    std::optional<Outlook> outlookOf(const Region& from, Choice choice);
    /// Empty also where the step would only repeat a state of the same instant.
    std::optional<Region> after(const Region& from, Choice choice);
    /// At the horizon, with the greatest gain; empty if some step must come first.
    std::optional<Region> finished(const Region& from);
    /// The latest time that can be reached without a step, and the stores' levels then.
    Region stalled(const Region& from);

    double gainOf(const Region& region) const { return region.corners[net_.stores.size()]; }
    /// Of a region that `finished` gave.
    Course courseOf(const Region& last) const;

private:
    double deadlineOf(const Region& region) const;
    double readyAt(const Region& region, std::size_t at) const;
    bool isCareful(const Step& step) const;
    void requireRoom(const Region& from, const Step& step);
    bool pose(const Region& from, const Step* step, double earliest, double latest);
    double settleTime(bool late);
    std::span<double> formOf(std::size_t quantity);
    Region begun(const Region& from, double time) const;
    void addCorner(const Step* step, Region& to);
    void aimAt(std::optional<std::size_t> store);

    const SearchNet& net_;
    Style style_;
    Worths worths_;
    std::vector<double> levels_;    ///< After the step of an outlook.
    std::vector<double> fills_;     ///< How fast each store is trusted to fill.
    std::vector<std::size_t> aims_; ///< The stores that have a corner where they are fullest.

    // The programme of one step. Its variables are the corners' shares but the first, the delay,
    // and each stream's flow above its least.
    Tableau tableau_;
    std::size_t cornerCount_ = 0;
    std::size_t width_ = 0;
    double earliest_ = 0;
    double latest_ = 0;
    std::vector<double> forms_; ///< Of the stores, the gain, and each stream's amount.
    std::vector<double> form_;
    std::vector<double> point_;
    Marking marking_;
};

} // namespace batchnet::hybrid
