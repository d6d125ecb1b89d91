// The command `explain`.
#include "app/batchnet_commands.hpp"
#include "app/batchnet_watch.hpp"
#include "core/base/text.hpp"
#include "core/io/explanation_reports.hpp"
#include "core/io/files.hpp"
#include "core/io/schedule_check.hpp"
#include "core/io/working_schedule.hpp"
#include "core/methods/infeasibility.hpp"

namespace batchnet::cli {
namespace {

/// `--order` also sets quantities, as it does for other commands.
std::vector<std::string> takeOrderNames(std::vector<std::string>& values) {
    std::vector<std::string> names;
    std::erase_if(values, [&](const std::string& value) {
        const std::size_t sign = value.rfind('=');
        const bool isName = sign == std::string::npos || !isDigits(trim(value.substr(sign + 1)));
        if (isName) {
            names.push_back(value);
        }
        return isName;
    });
    return names;
}

OrderId orderNamed(const Plant& plant, const std::string& name) {
    std::vector<std::string_view> known;
    for (const OrderId id : plant.orders.ids()) {
        if (plant.orders[id].name == tidy(name)) {
            return id;
        }
        known.push_back(plant.orders[id].name);
    }
    throw InputError(unknownName("order", name, known));
}

Exit tell(const Flags& flags, const Model& model, const Schedule& schedule,
          std::optional<OrderId> order, std::optional<Time> now) {
    const Explanation explanation =
        batchnet::explain(*model.plant(), schedule, model.options().monitors, now);
    print((flags.json ? explanationJson : explanationText)(*model.plant(), schedule, explanation,
                                                           order));
    return Exit::Done;
}

Exit explainFile(const Flags& flags, const Model& model, std::optional<OrderId> order) {
    const std::string bytes = readScheduleFile(flags.schedule);
    const CheckReport verdict =
        checkSchedule(*model.plant(), bytes, flags.schedule, model.options().monitors);
    report(verdict.warnings);
    if (!verdict.passed()) {
        report({{.file = flags.schedule,
                 .cause = "The schedule fails the checker, so it cannot be explained. " +
                          verdict.findings.front().message,
                 .remedy = "`batchnet check` lists every violation, and `batchnet schedule FILE "
                           "--from SCHEDULE` repairs them."}});
        return Exit::Failed;
    }
    return tell(flags, model, verdict.schedule, order, readNow(bytes, flags.schedule));
}

Exit explainOrders(const Flags& flags, const std::vector<std::string>& names) {
    Problems problems;
    if (names.size() > 1) {
        problems.push_back({.cause = "--order names more than one order to explain.",
                            .remedy = "Name one, or none for all that are late."});
    }
    if (!flags.schedule.empty() && (!flags.methods.empty() || flags.objective || flags.timeLimit)) {
        problems.push_back(
            {.cause = "--method, --objective and --time-limit say how to find a schedule.",
             .remedy = "Leave them out, or leave out SCHEDULE."});
    }
    std::vector<const Method*> named = methodsOf(flags, problems);
    RunOptions options = runOptionsOf(flags, problems);
    const Model model = openModel(flags, problems);
    if (model.plant() == nullptr) {
        throw InputError(Problem{.file = flags.file,
                                 .cause = "Only a plant of recipes and orders can be explained.",
                                 .remedy = "For other models, see `batchnet analyse`."});
    }
    const auto order =
        names.empty() ? std::nullopt : std::optional(orderNamed(*model.plant(), names.front()));
    if (!flags.schedule.empty()) {
        return explainFile(flags, model, order);
    }

    options.objective = objectiveOf(flags, options, model);
    named.push_back(&methods().front());
    Watch watch(false);
    options.stop = watch.stop();
    const Result result = run(model, *named.front(), options);
    if (result.found()) {
        return tell(flags, model, result.checked->schedule, order, std::nullopt);
    }
    const std::vector<std::string> conflict = conflictBehind(model, result, options);
    print(flags.json ? infeasibilityJson(nameOf(result.status), result.reason, conflict)
                     : infeasibilityText(conflict));
    return failed(flags, "No schedule: " + result.reason);
}

} // namespace

Exit explain(const Flags& flags) {
    Flags rest = flags;
    const std::vector<std::string> names = takeOrderNames(rest.overrides.orders);
    return explainOrders(rest, names);
}

} // namespace batchnet::cli
