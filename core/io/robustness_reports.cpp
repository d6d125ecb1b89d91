#include "core/io/robustness_reports.hpp"

#include "core/io/json.hpp"
#include "core/io/text_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

json::Text chanceJson(std::optional<double> share) {
    return share ? json::number(*share) : json::null;
}

std::string histogramText(const Robustness& study) {
    constexpr auto number = TextTable::Align::Number;
    constexpr int longestBar = 40;
    const std::vector<MakespanBin> bins = study.histogram();
    const int most = std::ranges::max(bins, {}, &MakespanBin::runs).runs;
    TextTable table({{"From", number}, {"To", number}, {"Runs", number}, {""}});
    for (const auto& [from, to, runs] : bins) {
        table.add({fmt::format("{:.10g}", from), fmt::format("{:.10g}", to), std::to_string(runs),
                   std::string((runs * longestBar + most - 1) / most, '#')});
    }
    return table.toString();
}

std::string risksText(const Plant& plant, const Robustness& study) {
    constexpr auto number = TextTable::Align::Number;
    TextTable table({{"Order"},
                     {"Due", number},
                     {"Planned", number},
                     {"Mean", number},
                     {"Latest", number},
                     {"Late", number},
                     {"Waits too long", number}});
    for (const OrderId id : plant.orders.ids()) {
        const Order& order = plant.orders[id];
        const OrderRisk& risk = study.orders[id];
        table.add({order.name, order.due ? estimateText(study, order.due->toDouble()) : "",
                   estimateText(study, risk.planned.toDouble()), estimateText(study, risk.mean),
                   estimateText(study, risk.latest.toDouble()), chanceText(risk.late),
                   chanceText(risk.overWait)});
    }
    return table.toString();
}

} // namespace

std::string chanceText(std::optional<double> share) {
    if (!share) {
        return {};
    }
    const double percent = 100 * *share;
    return fmt::format("{:.1f}%",
                       percent <= 0 || percent >= 100 ? percent : std::clamp(percent, 0.1, 99.9));
}

std::string estimateText(const Robustness& study, double time) {
    const double size = std::max(study.planned.toDouble(), 1e-3);
    const int decimals = std::max(1, 3 - static_cast<int>(std::floor(std::log10(size))));
    std::string text = fmt::format("{:.{}f}", time, decimals);
    text.erase(text.find_last_not_of('0') + 1);
    return text.ends_with('.') ? text.substr(0, text.size() - 1) : text;
}

std::string robustnessSummary(const Plant& plant, const Robustness& study) {
    const auto time = [&](double value) {
        return estimateText(study, value) + (plant.timeUnit.empty() ? "" : " " + plant.timeUnit);
    };
    std::string text = fmt::format(
        "Over {} run{} with durations within {:g}% of the plan, the makespan of {} becomes {} on "
        "average, and at most {} in 95% of them.",
        study.options.runs, study.options.runs == 1 ? "" : "s", study.options.spread,
        time(study.planned.toDouble()), time(study.mean()), time(study.percentile(95).toDouble()));
    if (study.late) {
        text += fmt::format(" An order is late in {}.", chanceText(study.late));
    }
    if (study.overWait) {
        text += fmt::format(" A waiting limit is broken in {}.", chanceText(study.overWait));
    }
    return study.warning.empty() ? text : text + " " + study.warning;
}

std::string robustnessText(const Plant& plant, const Robustness& study) {
    const std::string unit = plant.timeUnit.empty() ? "" : " (" + plant.timeUnit + ")";
    return fmt::format("Makespan{0}\n{1}\nOrders{0}\n{2}\n{3}\n", unit, histogramText(study),
                       risksText(plant, study), printable(robustnessSummary(plant, study)));
}

std::string robustnessJson(const Plant& plant, const Robustness& study) {
    const auto bins = json::each(study.histogram(), [](const MakespanBin& bin) {
        return json::object({{"from", fmt::format("{:.12g}", bin.from)},
                             {"to", fmt::format("{:.12g}", bin.to)},
                             {"runs", std::to_string(bin.runs)}});
    });
    const auto orders = json::each(plant.orders.ids(), [&](OrderId id) {
        const Order& order = plant.orders[id];
        const OrderRisk& risk = study.orders[id];
        return json::object({{"order", json::string(order.name)},
                             {"due", order.due ? json::number(*order.due) : json::null},
                             {"planned", json::number(risk.planned)},
                             {"mean", json::number(risk.mean)},
                             {"latest", json::number(risk.latest)},
                             {"late", chanceJson(risk.late)},
                             {"waits_too_long", chanceJson(risk.overWait)}});
    });
    return json::document(
        {{"spread", json::number(study.options.spread)},
         {"runs", std::to_string(study.options.runs)},
         {"seed", std::to_string(study.options.seed)},
         {"time_unit", plant.timeUnit.empty() ? json::null : json::string(plant.timeUnit)},
         {"makespan", json::object({{"planned", json::number(study.planned)},
                                    {"mean", json::number(study.mean())},
                                    {"least", json::number(study.makespans.front())},
                                    {"p5", json::number(study.percentile(5))},
                                    {"median", json::number(study.percentile(50))},
                                    {"p95", json::number(study.percentile(95))},
                                    {"most", json::number(study.makespans.back())}})},
         {"late", chanceJson(study.late)},
         {"waits_too_long", chanceJson(study.overWait)},
         {"warning", study.warning.empty() ? json::null : json::string(study.warning)},
         {"histogram", json::longList(bins)},
         {"orders", json::longList(orders)}});
}

} // namespace batchnet
