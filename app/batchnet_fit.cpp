// The command `fit`.
#include "app/batchnet_commands.hpp"

#include "core/continuous/equations.hpp"
#include "core/continuous/fit_attachment.hpp"
#include "core/io/endings.hpp"
#include "core/io/fit_reports.hpp"
#include "core/io/metamodel_file.hpp"
#include "core/io/report_formats.hpp"
#include "core/io/text_table.hpp"

#include <algorithm>
#include <cstdio>

namespace batchnet::cli {
namespace {

/// The position of the item of that name. Throws `InputError`.
std::size_t positionOfName(const auto& items, std::string_view kind, std::string_view name) {
    std::vector<std::string_view> known;
    known.reserve(items.size());
    for (const auto& item : items) {
        if (item.name == name) {
            return known.size();
        }
        known.emplace_back(item.name);
    }
    throw InputError(known.empty() ? Problem{.cause = "The file has no " + std::string(kind) + ".",
                                             .remedy = "Name another file."}
                                   : unknownName(kind, name, known));
}

Metamodel keptMetamodel(const Flags& flags) {
    const Source source = readSource(flags.file);
    const Metamodels kept = source.metamodels ? *source.metamodels : Metamodels();
    if (kept.all.size() > 1 && !flags.fit.name) {
        std::string names;
        for (const Metamodel& each : kept.all) {
            names.append(names.empty() ? "" : ", ").append(each.name);
        }
        throw InputError(Problem{.file = flags.file,
                                 .cause = "The file keeps several fits: " + names + ".",
                                 .remedy = "Choose one with --name."});
    }
    const std::string name = flags.fit.name.value_or(kept.all.empty() ? "" : kept.all[0].name);
    return kept.all[positionOfName(kept.all, "model or table of runs", name)];
}

Metamodel metamodelOf(const Flags& flags, Problems& problems) {
    const FitFlags& own = flags.fit;
    Metamodel metamodel = endingOf(flags.file) == ".plant"
                              ? keptMetamodel(flags)
                              : readMetamodelFile(flags.file, problems, own.sheet.value_or(""));
    metamodel.name = own.name.value_or(metamodel.name);
    if (metamodel.kind == Metamodel::Kind::Model && own.amount) {
        problems.push_back({.cause = "--amount is for a table of runs, and this is a model.",
                            .remedy = "Leave it out."});
    } else if (metamodel.kind == Metamodel::Kind::Runs &&
               (own.from || own.to || own.points || !own.settings.empty())) {
        problems.push_back(
            {.cause = "--from, --to, --points and --set are for a model, and this is a table.",
             .remedy = "Leave them out."});
    }
    return metamodel;
}

void checkTarget(const Flags& flags, Problems& problems) {
    const FitFlags& own = flags.fit;
    const std::string ending = flags.output ? endingOf(*flags.output) : "";
    const bool savesNet = ending == ".plant" || ending == ".pnml";
    if (own.transition.has_value() != savesNet ||
        (!savesNet && (own.net || own.duration || own.takes || own.yields))) {
        problems.push_back({.cause = "Attaching a fit needs a transition and a net to write.",
                            .remedy = "Give both --attach TRANSITION and -o NET.plant."});
    } else if (savesNet && !own.net && endingOf(flags.file) != ".plant") {
        problems.push_back({.cause = "--attach needs the net that has the transition.",
                            .remedy = "Name it with --net."});
    } else if (std::error_code ignored;
               flags.output && !savesNet &&
               std::filesystem::equivalent(flags.file, *flags.output, ignored)) {
        problems.push_back({.file = *flags.output,
                            .cause = "This is the file to fit, which would be lost.",
                            .remedy = "Choose another name."});
    } else if (flags.output) {
        attempt(problems,
                [&] { (savesNet ? requireWritable : requireTableOrPlotPath)(*flags.output); });
    }
}

FitAttachment attachmentOf(const FitFlags& flags, const Net& net, const Fitting& fitting) {
    const auto place = [&](std::string_view name) {
        return static_cast<PlaceId>(positionOfName(net.places, "place", name));
    };
    const auto output = [&](std::string_view name) {
        const std::optional<std::size_t> named = fitting.outputNamed(name);
        return named ? *named : positionOfName(fitting.runs.outputs, "output", name);
    };
    FitAttachment attachment = likelyAttachment(
        net,
        static_cast<TransitionId>(positionOfName(net.transitions, "transition", *flags.transition)),
        fitting);
    if (flags.duration == "none") {
        attachment.duration.reset();
    } else if (flags.duration || !attachment.duration) {
        attachment.duration = output(flags.duration.value_or("time"));
    }
    attachment.source = flags.takes ? place(*flags.takes) : attachment.source;
    if (flags.yields == "none") {
        attachment.target.reset();
    } else if (flags.yields) {
        const bool isPlace = std::ranges::count(net.places, *flags.yields, &Place::name) > 0;
        const std::size_t sign = isPlace ? std::string::npos : flags.yields->rfind('=');
        attachment.target = place(flags.yields->substr(0, sign));
        if (sign != std::string::npos || !attachment.yield) {
            attachment.yield =
                output(sign != std::string::npos ? flags.yields->substr(sign + 1) : "yield");
        }
    } else if (attachment.yield && !attachment.target) {
        throw InputError(Problem{.cause = "It is not clear which place gets the yield.",
                                 .remedy = "Give --yields PLACE, or --yields none."});
    }
    return attachment;
}

/// Saves the net with the fit, and says what the transition does now.
std::string attach(const Flags& flags, const Metamodel& metamodel, const Fitting& fitting) {
    const std::string file = flags.fit.net.value_or(flags.file);
    Source source = readSource(file);
    report(source.warnings);
    Net* net = std::get_if<Net>(&source.content);
    if (net == nullptr) {
        throw InputError(Problem{.file = file,
                                 .cause = "This is a plant, whose net comes from its tables.",
                                 .remedy = "Name a drawn net, or convert this one to PNML first."});
    }
    const FitAttachment attachment = attachmentOf(flags.fit, *net, fitting);
    *net = withFit(*net, fitting, attachment);
    source.metamodels =
        std::make_shared<const Metamodels>(withMetamodel(source.metamodels.get(), metamodel));
    writeSource(source, *flags.output);
    return attachmentSummary(*net, attachment);
}

/// Each with the line that it is about.
void reportWithCarets(const Flags& flags, const Metamodel& metamodel, Problems problems) {
    for (Problem& problem : problems) {
        problem.file = flags.file;
        report({problem});
        if (const std::string caret = caretUnder(metamodel, problem); !caret.empty()) {
            std::fprintf(stderr, "%s\n", caret.c_str());
        }
    }
}

} // namespace

Exit fit(const Flags& flags) {
    Problems problems;
    const Budget budget(runOptionsOf(flags, problems).timeLimit);
    checkTarget(flags, problems);
    Metamodel metamodel;
    attempt(problems, [&] { metamodel = metamodelOf(flags, problems); });
    applyFitFlags(flags.fit, metamodel, problems);
    settle(problems);

    Fitting fitting;
    try {
        for (const std::string& setting : flags.fit.settings) {
            metamodel.text = withParameter(metamodel.text, setting);
        }
        fitting = fittingOf(metamodel, budget);
    } catch (const InputError& error) {
        reportWithCarets(flags, metamodel, error.problems());
        return Exit::BadInput;
    }
    reportWithCarets(flags, metamodel, fitting.warnings);

    if (flags.fit.transition) {
        const std::string summary = attach(flags, metamodel, fitting);
        print(flags.json ? fittingJson(fitting, {{"attached", json::string(summary)}})
                         : fittingText(fitting) + "\n" + printable(summary) + "\n");
        return Exit::Done;
    }
    Problems unwritten;
    if (flags.output) {
        attempt(unwritten, [&] { writeFitting(fitting, *flags.output); });
    }
    print(flags.json ? fittingJson(fitting) : fittingText(fitting));
    settle(unwritten);
    return Exit::Done;
}

} // namespace batchnet::cli
