#include "core/io/input.hpp"

#include "core/base/text.hpp"
#include "core/net/rescaling.hpp"
#include "core/plant/line.hpp"
#include "core/plant/network_validation.hpp"
#include "core/plant/overrides.hpp"
#include "core/plant/validation.hpp"

#include <fmt/core.h>

#include <charconv>

namespace batchnet {
namespace {

void setOrder(Tables& tables, std::string_view assignment) {
    const std::size_t equals = assignment.rfind('=');
    if (equals == std::string_view::npos) {
        throw InputError(
            Problem{.cause = fmt::format("--order {} gives no quantity.", inQuotes(assignment)),
                    .remedy = "Write it as NAME=QUANTITY, such as Blue=3."});
    }
    setOrderQuantity(tables, assignment.substr(0, equals), assignment.substr(equals + 1));
}

void rescale(Source& source, std::string_view flag, const std::optional<std::string>& text,
             Net (*change)(Net, double)) {
    if (!text) {
        return;
    }
    Net* net = std::get_if<Net>(&source.content);
    if (net == nullptr) {
        throw InputError(Problem{
            .cause =
                fmt::format("{} changes a net with variable amounts, and this is a plant.", flag),
            .remedy = "Leave it out."});
    }
    double volume = 0;
    const char* last = text->data() + text->size();
    if (const auto [end, error] = std::from_chars(text->data(), last, volume);
        error != std::errc() || end != last) {
        throw InputError(Problem{.cause = fmt::format("{} cannot be {}.", flag, inQuotes(*text)),
                                 .remedy = "Give a volume as a number, without its unit."});
    }
    *net = change(*net, volume);
}

Network validNetwork(const Tables& tables, Problems& warnings) {
    NetworkValidation validation = validateNetwork(tables);
    if (!validation.network) {
        throw InputError(std::move(validation.problems));
    }
    warnings.insert(warnings.end(), validation.problems.begin(), validation.problems.end());
    return std::move(*validation.network);
}

Line validLine(const Tables& tables, Problems& warnings) {
    LineValidation validation = validateLine(tables);
    if (!validation.line) {
        throw InputError(std::move(validation.problems));
    }
    warnings.insert(warnings.end(), validation.problems.begin(), validation.problems.end());
    return std::move(*validation.line);
}

} // namespace

Problems applyOverrides(const Overrides& overrides, Source& source) {
    Problems problems;
    attempt(problems, [&] {
        rescale(source, "--token-size", overrides.tokenSize, withTokenSize);
        rescale(source, "--precision", overrides.precision, withPrecision);
    });
    auto* tables = std::get_if<Tables>(&source.content);
    if (tables == nullptr) {
        if (!overrides.orders.empty() || overrides.storage) {
            problems.push_back({.cause = "--order and --storage change a plant, and this is a net.",
                                .remedy = "Leave them out, or name the plant's tables."});
        }
        return problems;
    }
    for (const std::string& assignment : overrides.orders) {
        attempt(problems, [&] { setOrder(*tables, assignment); });
    }
    if (overrides.storage) {
        attempt(problems, [&] { setStorage(*tables, *overrides.storage); });
    }
    return problems;
}

Problems problemsIn(const Tables& tables) {
    if (kindOf(tables) == PlantKind::Recipes) {
        return validate(tables).problems;
    }
    Problems problems;
    attempt(problems, [&] { modelOf({.content = tables}, {}, problems); });
    return problems;
}

Plant validPlant(const Tables& tables, Problems& warnings) {
    Validation validation = validate(tables);
    if (!validation.plant) {
        throw InputError(std::move(validation.problems));
    }
    warnings.insert(warnings.end(), validation.problems.begin(), validation.problems.end());
    return std::move(*validation.plant);
}

Model modelOf(const Source& source, BuildOptions options, Problems& warnings) {
    if (const auto* tables = std::get_if<Tables>(&source.content)) {
        if (kindOf(*tables) == PlantKind::Network) {
            return Model(validNetwork(*tables, warnings), options);
        }
        if (kindOf(*tables) == PlantKind::Line) {
            return Model(validLine(*tables, warnings), options);
        }
        Plant plant = validPlant(*tables, warnings);
        Problems problems;
        try {
            return Model(std::move(plant), options);
        } catch (const InputError& error) {
            problems = error.problems();
        }
        for (Problem& problem : problems) {
            problem.file = findTable(*tables, problem.table)->file;
        }
        throw InputError(std::move(problems));
    }
    return Model(std::get<Net>(source.content), options);
}

const Net& requireNet(const Model& model) {
    if (model.net() == nullptr) {
        throw InputError(Problem{.cause = model.whyNoNet()});
    }
    return *model.net();
}

} // namespace batchnet
