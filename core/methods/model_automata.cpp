#include "core/methods/model_automata.hpp"

#include "core/automata/networks/network_translation.hpp"
#include "core/automata/recipes/recipe_translation.hpp"
#include "core/base/problem.hpp"
#include "core/methods/certify.hpp"
#include "core/methods/certify_network.hpp"
#include "core/methods/network_methods.hpp"
#include "core/modelling/network_net.hpp"

namespace batchnet {
namespace {

using automata::NetworkTranslation;
using automata::RecipeTranslation;

/// A cheapest run may have batches that cost it no time, and that nothing needs.
constexpr Seconds tidyingTime{0.2};

std::shared_ptr<const automata::Translation> translate(const Model& model, Objective objective,
                                                       const Budget& budget) {
    if (const std::optional<std::string> why = whyNoAutomata(model)) {
        throw InputError(Problem{.cause = *why, .remedy = "Give the tables of a plant instead."});
    }
    if (model.network() != nullptr) {
        return std::make_shared<NetworkTranslation>(*model.network(), objective, budget);
    }
    return std::make_shared<RecipeTranslation>(*model.monitored(), *model.routes(), objective);
}

} // namespace

std::optional<std::string> whyNoAutomata(const Model& model) {
    if (model.plant() != nullptr || model.network() != nullptr) {
        return std::nullopt;
    }
    return std::string(model.line() != nullptr ? "A line" : "A drawn net") +
           " has no timed automata: only recipe tables and resource-task networks have.";
}

ModelAutomata::ModelAutomata(Model model, Objective objective, const Budget& budget)
    : model_(std::move(model)), objective_(objective),
      translation_(translate(model_, objective, budget)) {}

const automata::System& ModelAutomata::system() const {
    return translation_->system();
}

automata::Trace ModelAutomata::traceOf(const Result& result) const {
    if (model_.network() != nullptr) {
        return traceOf(result.firings);
    }
    return result.checked ? dynamic_cast<const RecipeTranslation&>(*translation_)
                                .traceOf(result.checked->schedule)
                          : automata::Trace();
}

automata::Trace ModelAutomata::traceOf(std::span<const Firing> firings) const {
    const auto* network = dynamic_cast<const NetworkTranslation*>(translation_.get());
    return network != nullptr ? network->traceOf(scheduleOf(*model_.networkNet(), firings))
                              : automata::Trace();
}

Result ModelAutomata::resultOf(const automata::Trace& trace) const {
    if (const auto* network = dynamic_cast<const NetworkTranslation*>(translation_.get())) {
        return certify(
            model_, objective_,
            withoutIdleBatches(*model_.network(), network->scheduleOf(trace), Budget(tidyingTime)));
    }
    return certify(model_, objective_,
                   dynamic_cast<const RecipeTranslation&>(*translation_).planOf(trace));
}

} // namespace batchnet
