// The chart of a token game, which is drawn from firings because its schedule may be incomplete.
#include "core/modelling/monitors.hpp"
#include "core/modelling/occupancy.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/chart.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace batchnet::ui {
namespace {

/// The rows of a game's chart, by what they stand for.
class GameRows {
public:
    GameRows(const Contents& contents, Grouping grouping)
        : contents_(contents), roles_(contents.plantNet()), grouping_(grouping) {
        if (roles_ != nullptr) {
            units_ = occupancyOf(*roles_);
        }
        // Rows that are there from the start do not move as the game goes on.
        if (roles_ == nullptr && contents.net()->transitions.size() <= mostIdleRows) {
            for (const TransitionId id : contents.net()->transitions.ids()) {
                runs_[id];
            }
        }
    }

    void add(std::span<const Firing> firings, bool isBaseline) {
        for (std::size_t index = 0; index < firings.size(); ++index) {
            const auto& [transition, start, end, amount] = firings[index];
            Bar bar{.start = start, .end = end, .subject = transition, .isBaseline = isBaseline};
            bar.firing = isBaseline ? std::nullopt : std::optional(index);
            for (const Key key :
                 roles_ != nullptr ? classify(bar, transition) : std::vector<Key>{transition}) {
                runs_[key][isBaseline ? 1 : 0].push_back({bar});
            }
        }
    }

    std::vector<Row> take() {
        std::vector<Row> rows;
        for (auto& [key, runs] : runs_) {
            Row& row =
                rows.emplace_back(std::visit([this](auto id) { return this->rowOf(id); }, key));
            row.tracks = pack(std::move(runs[0]));
            if (!runs[1].empty()) {
                std::ranges::move(pack(std::move(runs[1])), std::back_inserter(row.tracks));
            }
        }
        return rows;
    }

private:
    using Key = std::variant<ResourceId, CliqueId, OrderId, TransitionId>;
    static constexpr std::size_t mostIdleRows = 12;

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
    Row rowOf(TransitionId id) const { return {qt(contents_.net()->transitions[id].name), id}; }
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
    Chart chart{.grouping = grouping, .ofGame = true};
    GameRows rows(contents, grouping);
    rows.add(firings, false);
    if (schedule != nullptr) {
        rows.add(schedule->firings, true);
        chart.baseline = schedule->makespan;
    }
    chart.rows = rows.take();
    for (const Firing& firing : firings) {
        if (contents.plantNet() == nullptr ||
            contents.plantNet()->transitions[firing.transition].order) {
            chart.makespan = std::max(chart.makespan, firing.end);
        }
    }
    if (const Plant* plant = contents.plant()) {
        chart.unit = qt(plant->timeUnit);
        chart.calendar = calendarOf(*plant);
        for (const OrderId order : plant->orders.ids()) {
            std::ranges::move(milestonesOf(contents, order), std::back_inserter(chart.milestones));
        }
    }
    return chart;
}

} // namespace batchnet::ui
