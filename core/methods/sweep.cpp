#include "core/methods/sweep.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/methods/method_options.hpp"
#include "core/methods/parallel.hpp"
#include "core/methods/scores.hpp"
#include "core/net/rescaling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <mutex>

namespace batchnet {
namespace {

/// What one cell runs with.
struct SweptRun {
    RunOptions options;
    std::optional<double> tokenSize;
    std::optional<double> precision;
};

std::optional<double> sweptNumber(std::string_view text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    return error == std::errc() && end == text.end() && std::isfinite(value) ? std::optional(value)
                                                                             : std::nullopt;
}

void applySetting(SweptRun& run, std::string_view name, std::string_view text) {
    if (const MethodOption* option = findMethodOption(name)) {
        setOption(run.options, *option, text);
        return;
    }
    const bool isWhole = name == "seed" || name == "iterations";
    const std::optional<double> value = sweptNumber(text);
    if (!value || *value < 0 || (*value == 0 && name != "seed") || *value > 1e15 ||
        (isWhole && *value != std::floor(*value))) {
        throw InputError(
            Problem{.cause = fmt::format("The {} cannot be {}.", name, inQuotes(text)),
                    .remedy = fmt::format("Give a positive {}number.", isWhole ? "whole " : "")});
    }
    if (name == "seed") {
        run.options.seed = static_cast<std::uint64_t>(*value);
    } else if (name == "iterations") {
        run.options.iterations = static_cast<std::uint64_t>(*value);
    } else if (name == "time-limit") {
        run.options.timeLimit = Seconds(*value);
    } else {
        (name == "precision" ? run.precision : run.tokenSize) = value;
    }
}

/// Its values may have commas, so semicolons part them.
bool isFreeText(const MethodOption* option) {
    return option != nullptr && option->kind == MethodOption::Kind::Name &&
           option->names == nullptr;
}

std::string suggestedValues(const MethodOption& option, const Model& model) {
    if (option.kind != MethodOption::Kind::Number) {
        return option.names != nullptr ? join(option.names(model), ",") : join(option.choices, ",");
    }
    std::vector<std::string> values;
    for (const int value : {1, 3, 5, 10, 20}) {
        if (value >= option.least && value <= option.most) {
            values.push_back(std::to_string(value));
        }
    }
    return values.empty() ? std::string(option.fallback) : join(values, ",");
}

[[noreturn]] void refuseSweepSize() {
    throw InputError(Problem{.cause = fmt::format("A sweep has at most {} runs.", Sweep::mostCells),
                             .remedy = "Give fewer values."});
}

std::vector<std::string> valuesOfRange(std::string_view text) {
    const std::size_t dots = text.find("..");
    const std::vector<std::string_view> rest = split(text.substr(dots + 2), ':');
    const std::optional<double> first = sweptNumber(trim(text.substr(0, dots)));
    const std::optional<double> last = sweptNumber(rest.front());
    const std::optional<double> step = rest.size() > 1 ? sweptNumber(rest.back()) : 1;
    if (!first || !last || !step || rest.size() > 2 || *step <= 0 || *last < *first) {
        throw InputError(Problem{.cause = inQuotes(text) + " is not a range.",
                                 .remedy = "Write it as 1..8, or with a step as 5..20:5."});
    }
    const double count = std::floor((*last - *first) / *step + 1e-9) + 1;
    if (count > Sweep::mostCells) {
        refuseSweepSize();
    }
    std::vector<std::string> values(static_cast<std::size_t>(count));
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = fmt::format("{:.15g}", *first + static_cast<double>(i) * *step);
    }
    return values;
}

SweepCell runCell(const Model& model, const Method& method, const SweptRun& swept) {
    SweepCell cell;
    if (swept.tokenSize || swept.precision) {
        try {
            Net net =
                swept.tokenSize ? withTokenSize(*model.net(), *swept.tokenSize) : *model.net();
            cell.model.emplace(swept.precision ? withPrecision(net, *swept.precision) : net,
                               model.options());
        } catch (const InputError& error) {
            cell.result =
                std::make_shared<const Result>(Result{.method = method.name,
                                                      .objective = swept.options.objective,
                                                      .reason = error.what()});
            return cell;
        }
    }
    cell.result = std::make_shared<const Result>(
        run(cell.model ? *cell.model : model, method, swept.options));
    cell.stopped = swept.options.stop.stop_requested();
    return cell;
}

} // namespace

std::vector<SweepSetting> sweepSettings(const Method& method, const Model& model) {
    std::vector<SweepSetting> settings;
    for (const std::string_view name : method.options) {
        const MethodOption& option = *findMethodOption(name);
        if (std::string values = suggestedValues(option, model);
            !values.empty() || isFreeText(&option)) {
            settings.push_back({name, option.help, std::move(values)});
        }
    }
    if (method.isRandom) {
        settings.push_back({"seed", "The seed of the random choices", "1..5"});
    }
    if (method.isRandom && !method.isRule) {
        settings.push_back({"iterations", "The optimiser's steps, on one thread", "10,100,1000"});
    }
    if (model.plant() == nullptr && hasAmounts(*model.net())) {
        const double size = model.net()->tokenSize;
        const std::string values = fmt::format("{:.12g},{:.12g},{:.12g}", size, 2 * size, 5 * size);
        settings.push_back(
            {"precision", "The volume in whose multiples the stock is drawn", values});
        settings.push_back({"token-size", "The volume of one token", values});
    }
    settings.push_back({"time-limit", "The seconds for each run", "0.1,0.3,1"});
    return settings;
}

SweepAxis sweepAxisOf(const Method& method, const Model& model, std::string_view name,
                      std::string_view values) {
    const std::vector<SweepSetting> settings = sweepSettings(method, model);
    const auto setting = std::ranges::find(
        settings, keywordOf(name), [](const SweepSetting& each) { return keywordOf(each.name); });
    if (setting == settings.end()) {
        std::vector<std::string_view> known(settings.size());
        std::ranges::transform(settings, known.begin(), &SweepSetting::name);
        throw InputError(unknownName("setting of " + method.name, name, known));
    }
    const MethodOption* option = findMethodOption(setting->name);
    const std::vector<std::string> names = option != nullptr && option->names != nullptr
                                               ? option->names(model)
                                               : std::vector<std::string>();
    SweepAxis axis{std::string(setting->name)};
    if (!names.empty() && (trim(values).empty() || values == setting->values)) {
        axis.values = names; // They may have commas.
        return axis;
    }
    values = trim(values).empty() ? setting->values : values;
    if (values.empty()) {
        throw InputError(Problem{.cause = fmt::format("There are no {} to sweep.", axis.name),
                                 .remedy = "Give some, with semicolons between them."});
    }
    for (const std::string_view part : split(values, isFreeText(option) ? ';' : ',')) {
        const bool isRange = !isFreeText(option) && part.find("..") != std::string_view::npos;
        for (std::string& value : isRange ? valuesOfRange(part) : std::vector{std::string(part)}) {
            SweptRun trial;
            applySetting(trial, axis.name, value);
            if (axis.values.size() == Sweep::mostCells) {
                refuseSweepSize();
            }
            if (std::ranges::count(axis.values, value) == 0) {
                axis.values.push_back(std::move(value));
            }
        }
    }
    return axis;
}

std::string SweepCell::note() const {
    if (!found()) {
        return result ? result->reason : "";
    }
    std::vector<std::string> parts = result->warnings;
    if (result->search && !result->search->note.empty()) {
        parts.push_back(result->search->note);
    }
    return join(parts, " ");
}

std::size_t Sweep::columnCount() const {
    return axes.size() > 1 ? axes.back().values.size() : 1;
}

std::vector<std::string> Sweep::columnHeadings() const {
    return axes.size() > 1 ? axes.back().values : std::vector{std::string(nameOf(objective))};
}

const std::string& Sweep::valueAt(std::size_t cell, std::size_t axis) const {
    return axes[axis].values[axis == 0 ? cell / columnCount() : cell % columnCount()];
}

std::string Sweep::settingsAt(std::size_t cell) const {
    std::string text = fmt::format("{} {}", axes.front().name, valueAt(cell, 0));
    return axes.size() > 1 ? fmt::format("{}, {} {}", text, axes.back().name, valueAt(cell, 1))
                           : text;
}

std::optional<std::size_t> Sweep::best() const {
    const auto first = std::ranges::min_element(cells, {}, [](const SweepCell& cell) {
        return cell.result ? rankOf(*cell.result) : std::pair(true, 0.0);
    });
    return first != cells.end() && first->found()
               ? std::optional<std::size_t>(first - cells.begin())
               : std::nullopt;
}

std::vector<double> Sweep::heats() const {
    std::vector<double> shares(cells.size());
    if (const std::optional<std::size_t> leader = best()) {
        std::ranges::transform(cells, shares.begin(), [&](const SweepCell& cell) {
            return cell.found() ? std::abs(cell.result->value - cells[*leader].result->value) : 0;
        });
        const double worst = std::ranges::max(shares);
        for (double& share : shares) {
            share = worst > 0 ? share / worst : 0;
        }
    }
    return shares;
}

Sweep plannedSweep(const Method& method, Objective objective, std::vector<SweepAxis> axes) {
    if (axes.empty() || axes.size() > 2 || (axes.size() == 2 && axes[0].name == axes[1].name)) {
        throw InputError(Problem{.cause = "A sweep is over one setting, or two different ones.",
                                 .remedy = "Give one for the rows, and another for the columns."});
    }
    Sweep sweep{method.name, objective, std::move(axes)};
    const std::size_t count = sweep.axes.front().values.size() * sweep.columnCount();
    if (count > Sweep::mostCells) {
        refuseSweepSize();
    }
    sweep.cells.resize(count);
    return sweep;
}

void runSweep(Sweep& sweep, const Model& model, const Method& method, const RunOptions& options,
              const std::function<void(std::size_t, const SweepCell&)>& arrived) {
    const int threads = threadsFor(options.threads);
    std::mutex mutex;
    inParallel(sweep.cells.size(), threads, [&](std::size_t position) {
        if (options.stop.stop_requested()) {
            return;
        }
        SweptRun swept{options};
        swept.options.objective = sweep.objective;
        swept.options.progress = nullptr;
        swept.options.threads = std::max(1, threads / static_cast<int>(sweep.cells.size()));
        for (std::size_t axis = 0; axis < sweep.axes.size(); ++axis) {
            applySetting(swept, sweep.axes[axis].name, sweep.valueAt(position, axis));
        }
        SweepCell cell = runCell(model, method, swept);
        const std::scoped_lock lock(mutex);
        sweep.cells[position] = std::move(cell);
        if (arrived) {
            arrived(position, sweep.cells[position]);
        }
    });
}

} // namespace batchnet
