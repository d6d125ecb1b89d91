#include "ui/analysis/reports.hpp"

#include "core/automata/report.hpp"
#include "core/base/text.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/net_text.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace batchnet::ui {
namespace {

constexpr std::size_t mostFailures = 4;
constexpr qsizetype longestEquation = 400;

Cell number(const std::string& text) {
    return {.text = qt(text), .isNumber = true};
}

Cell flagged(Cell cell, bool wrong, Severity severity) {
    cell.mark = wrong ? std::optional(severity) : std::nullopt;
    return cell;
}

std::string failuresOf(const Verification& verification) {
    std::string text = "The net fails verification.";
    const auto& failures = verification.failures;
    for (std::size_t i = 0; i < std::min(failures.size(), mostFailures); ++i) {
        text += " " + failures[i];
    }
    if (failures.size() > mostFailures) {
        text += " And " + counted(failures.size() - mostFailures, "more failure") + ".";
    }
    return text;
}

} // namespace

QString verdictOf(const Contents& contents, const Verification& verification) {
    std::string text;
    if (!verification.passed()) {
        text = failuresOf(verification) + " ";
    } else if (contents.plant() != nullptr) {
        text = "The net is verified: it conserves every resource, route and precedence of the "
               "plant (" +
               counted(verification.expectedCount, "check") + "). ";
    }
    if (!verification.cut) {
        text += (text.empty() ? "The net has " : "It has ") +
                counted(verification.invariants.size(), "minimal P-invariant") + ".";
    } else {
        text += "The list is cut: the minimal P-invariants are too many, or their search was "
                "stopped.";
        text +=
            contents.plant() != nullptr ? " Only those that the plant calls for are shown." : "";
    }
    return qt(text);
}

Sheet invariantSheet(const std::shared_ptr<const Contents>& contents,
                     const std::shared_ptr<const Verification>& verification) {
    const auto cell = [=](int row, int column) -> Cell {
        const Invariant& invariant = verification->invariants[row];
        switch (column) {
        case 0:
            return {invariant.subject.empty() ? "invariant " + QString::number(row + 1)
                                              : qt(invariant.subject)};
        case 1:
            return flagged(number(invariant.sum), !invariant.holds(), Severity::Error);
        case 2:
            return number(invariant.expected);
        default:
            const QString equation = qt(equationOf(*contents->net(), invariant));
            return {equation.size() > longestEquation ? equation.left(longestEquation) + "…"
                                                      : equation};
        }
    };
    return {{"Stands for", "Token sum", "Expected", "Equation"},
            static_cast<int>(verification->invariants.size()),
            cell};
}

Sheet orderSheet(const std::shared_ptr<const Contents>& contents,
                 const std::shared_ptr<const Outcome>& outcome) {
    const auto cell = [=](int row, int column) {
        const auto id = static_cast<OrderId>(row);
        const Order& order = contents->plant()->orders[id];
        const Time completion = outcome->result.checked->completions[id];
        const Time late = tardinessOf(order, completion);
        return std::array{
            Cell{qt(order.name)},
            Cell{.text = qt(contents->plant()->items[order.item].name),
                 .swatch = productColour(contents->products[id])},
            number(std::to_string(order.quantity)),
            number(rounded(order.weight)),
            number(order.release.toString()),
            number(order.due ? order.due->toString() : ""),
            number(completion.toString()),
            flagged(number(order.due ? late.toString() : ""), late > Time(), Severity::Warning),
        }[column];
    };
    return {{"Order", "Product", "Batches", "Weight", "Release", "Due", "Completion", "Late by"},
            static_cast<int>(contents->plant()->orders.size()),
            cell};
}

Sheet resourceSheet(const std::shared_ptr<const Contents>& contents,
                    const std::shared_ptr<const Outcome>& outcome,
                    const std::vector<ResourceId>& resources) {
    const auto cell = [=](int row, int column) {
        const ResourceId id = resources[row];
        const Resource& resource = contents->plant()->resources[id];
        const Usage& usage = outcome->result.checked->usages[id];
        const auto spent = [](Time time) { return number(rounded(time.toDouble())); };
        const double makespan = outcome->result.makespan.toDouble();
        const double share = makespan > 0 ? usage.busy.toDouble() / makespan : 0;
        return std::array{
            Cell{.text = qt(resource.name), .tip = qt(resource.description)},
            number(std::to_string(resource.capacity)),
            spent(usage.busy),
            spent(usage.blocked),
            spent(usage.changeover),
            spent(usage.down),
            spent(usage.idle),
            Cell{.text = QString::number(qRound(100 * share)) + "%", .share = share},
        }[column];
    };
    return {{"Resource", "Capacity", "Busy", "Blocked", "Changeover", "Down", "Idle",
             "Share of time busy"},
            static_cast<int>(resources.size()),
            cell};
}

Sheet stateSheet(const std::shared_ptr<const Contents>& contents,
                 const std::shared_ptr<const Outcome>& outcome,
                 const std::vector<ResourceId>& resources) {
    const auto cell = [=](int row, int column) {
        const Resource& resource = contents->plant()->resources[resources[row]];
        const StateUsage& usage = outcome->states[resources[row]];
        std::vector<std::string> times;
        Time total;
        for (std::size_t state = 0; state < resource.states.size(); ++state) {
            times.push_back(resource.states[state] + " " + usage.needed[state].toString());
            total += usage.needed[state];
        }
        const double makespan = outcome->result.makespan.toDouble();
        const double share = makespan > 0 ? total.toDouble() / makespan : 0;
        return std::array{
            Cell{.text = qt(resource.name), .tip = qt(resource.description)},
            Cell{qt(join(times, ", "))},
            number(std::to_string(usage.switches)),
            Cell{.text = QString::number(qRound(100 * share)) + "%", .share = share},
        }[column];
    };
    return {{"Resource", "Time needed in each state", "Switches", "Share of time needed"},
            static_cast<int>(resources.size()),
            cell};
}

Sheet firingSheet(const std::shared_ptr<const Contents>& contents,
                  const std::shared_ptr<const Outcome>& outcome) {
    const Net& net = *contents->net();
    const bool isSized = hasAmounts(net) || contents->network() != nullptr;
    const std::array<std::pair<QString, bool>, 6> all{
        {{"Fires at", !hasAmounts(net) || net.durations != DurationRule::Holding},
         {"Transition", true},
         {"Amount", isSized},
         {"Start", true},
         {"End", true},
         {"Unit", std::ranges::any_of(net.transitions, [](const Transition& transition) {
              return !transition.unit.empty();
          })}}};
    QStringList columns;
    std::vector<std::size_t> shown;
    for (std::size_t index = 0; index < all.size(); ++index) {
        if (all[index].second) {
            columns << all[index].first;
            shown.push_back(index);
        }
    }
    const auto cell = [=](int row, int column) {
        const Firing& firing = outcome->result.firings[row];
        const Transition& transition = contents->net()->transitions[firing.transition];
        QColor colour;
        if (const PlantNet* roles = contents->plantNet();
            roles != nullptr && roles->transitions[firing.transition].order) {
            colour =
                productColour(contents->products[*roles->transitions[firing.transition].order]);
        }
        return std::array{
            number(timeText(instantOf(*contents->net(), firing))),
            Cell{.text = qt(transition.name), .swatch = colour},
            number(amountText(*contents, firing)),
            number(timeText(firing.start)),
            number(timeText(firing.end)),
            Cell{qt(transition.unit)},
        }[shown[column]];
    };
    return {columns, static_cast<int>(outcome->result.firings.size()), cell,
            [](int row) { return row + 1; }};
}

Sheet timedGraphSheet(const TimedGraphSize& size) {
    const auto cell = [size](int row, int column) {
        const auto [name, count] =
            std::array{std::pair("Timed states", size.states), std::pair("Timed edges", size.edges),
                       std::pair("Markings", size.markings)}[row];
        return column == 0
                   ? Cell{name}
                   : number((size.cutBecause.empty() ? "" : "at least ") + std::to_string(count));
    };
    return {{"Reachable", "Count"}, 3, cell};
}

QString searchOf(const Result& result) {
    if (result.automata) {
        return qt(join(describe(*result.automata), " "));
    }
    if (!result.search) {
        return {};
    }
    const SearchReport& search = *result.search;
    return qt(fmt::format("{} expanded {} and stored {}, under {} durations, in {:.2f} s. {}",
                          result.method, counted(search.expanded, "state"), search.stored,
                          nameOf(search.durations), result.elapsed.count(), search.note))
        .trimmed();
}

} // namespace batchnet::ui
