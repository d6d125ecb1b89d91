// The chart of a token game, which is drawn from firings because its schedule may be incomplete.
#include "core/modelling/monitors.hpp"
#include "core/modelling/occupancy.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/net_chart.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace batchnet::ui {
namespace {

/// The rows of a plant's game, by what they stand for.
class GameRows {
public:
    GameRows(const Contents& contents, Grouping grouping)
        : contents_(contents), roles_(contents.plantNet()), grouping_(grouping),
          units_(occupancyOf(*roles_)) {}

    void add(std::span<const Firing> firings, bool isBaseline) {
        for (std::size_t index = 0; index < firings.size(); ++index) {
            const auto& [transition, start, end, amount] = firings[index];
            Bar bar{.start = start, .end = end, .subject = transition, .isBaseline = isBaseline};
            bar.firing = isBaseline ? std::nullopt : std::optional(index);
            for (const Key key : classify(bar, transition)) {
                runs_[key][isBaseline ? 1 : 0].push_back({bar});
            }
        }
    }

    std::vector<Row> take() {
        std::vector<Row> rows;
        for (auto& [key, runs] : runs_) {
            Row& row =
                rows.emplace_back(std::visit([this](auto id) { return this->rowOf(id); }, key));
            row.tracks = packWithBaseline(std::move(runs[0]), std::move(runs[1]));
        }
        return rows;
    }

private:
    using Key = std::variant<ResourceId, CliqueId, OrderId>;

    /// Gives the bar its look, and says in which rows it goes.
    std::vector<Key> classify(Bar& bar, TransitionId transition) const {
        const NodeRole& role = roles_->transitions[transition];
        bar.product = role.order ? contents_.products[*role.order] : 0;
        if (role.resource) {
            bar.activity = role.kind == NodeKind::Downtime ? Activity::Down : Activity::Changeover;
        }
        std::vector<Key> keys;
        for (const PlaceId unit : units_[transition]) {
            const NodeRole& place = roles_->places[unit];
            if (grouping_ != Grouping::ByOrder &&
                (!place.clique ||
                 contents_.model->conflicts()->cliques.size() <= mostMonitorRows)) {
                keys.push_back(place.clique ? Key(*place.clique) : Key(*place.resource));
            }
        }
        if (keys.empty() && role.kind == NodeKind::Operation) {
            keys.emplace_back(*role.order);
        }
        return keys;
    }

    Row rowOf(ResourceId id) const { return {qt(contents_.plant()->resources[id].name), id}; }
    static Row rowOf(CliqueId id) { return {qt(monitorName(id)), id}; }
    Row rowOf(OrderId id) const {
        const QString name = qt(contents_.plant()->orders[id].name);
        return {grouping_ == Grouping::ByOrder ? name : name + ", no unit", id};
    }

    const Contents& contents_;
    const PlantNet* roles_;
    Grouping grouping_;
    IdVector<TransitionId, std::vector<PlaceId>> units_;
    std::map<Key, std::array<std::vector<Track>, 2>> runs_; ///< The game's, and the schedule's.
};

} // namespace

Chart chartOf(const Contents& contents, std::span<const Firing> firings, const Result* schedule,
              Grouping grouping) {
    if (contents.plant() == nullptr) {
        return netChartOf(contents, firings, schedule, grouping);
    }
    Chart chart{.grouping = grouping, .ofGame = true};
    GameRows rows(contents, grouping);
    rows.add(firings, false);
    if (schedule != nullptr) {
        rows.add(schedule->firings, true);
        chart.baseline = schedule->makespan;
    }
    chart.rows = rows.take();
    for (const Firing& firing : firings) {
        if (contents.plantNet()->transitions[firing.transition].order) {
            chart.makespan = std::max(chart.makespan, firing.end);
        }
    }
    const Plant& plant = *contents.plant();
    chart.unit = qt(plant.timeUnit);
    chart.calendar = calendarOf(plant);
    for (const OrderId order : plant.orders.ids()) {
        std::ranges::move(milestonesOf(contents, order), std::back_inserter(chart.milestones));
    }
    return chart;
}

} // namespace batchnet::ui
