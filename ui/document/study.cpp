#include "ui/document/study.hpp"

#include "core/plant/numbers.hpp"
#include "ui/document/document.hpp"
#include "ui/document/text.hpp"

namespace batchnet::ui {
namespace {

// What runs unasked, after every edit, must not get in the way of the next one.
constexpr Seconds structureLimit{5};
constexpr Seconds briefLimit{2};
constexpr int briefMegabytes = 20;
constexpr Seconds drawingLimit{5};

/// These analyses count whole tokens, and so have nothing to say of a hybrid net.
bool countsTokens(const Document& document) {
    return document.verification() != nullptr && !isHybrid(*document.contents()->net());
}

} // namespace

Study::Study(Document& document) : document_(document) {
    // This comes before any view connects, so that none sees findings about another net.
    QObject::connect(&document, &Document::changed, &structuring_, [this](Changes changes) {
        if (changes.testFlag(Change::Verification)) {
            reset();
            if (document_.contents() && document_.contents()->tables() == nullptr) {
                begin();
            }
        }
    });
}

void Study::reset() {
    structuring_.abandon();
    exploring_.abandon();
    begun_ = false;
    structure_.reset();
    explored_.reset();
}

void Study::begin() {
    if (!countsTokens(document_) || std::exchange(begun_, true)) {
        return;
    }
    structuring_.start(
        [this, contents = document_.contents(),
         verification = document_.verification()](const Job::Context& context) {
            const Budget budget(structureLimit, context.stop);
            return [this, found = std::make_shared<const Structure>(structureOf(
                              *contents->model->ordinaryNet(), *verification, budget))] {
                structure_ = found;
                Q_EMIT document_.changed(Change::Study | Change::Progress);
            };
        },
        document_.reporting("Could not analyse the net"));
    if (!exploring_.running()) {
        explore(true);
    }
}

void Study::setTarget(const QString& text) {
    target_ = text.trimmed();
    explore(!explored_ || explored_->wasBrief);
}

void Study::explore(bool briefly) {
    const auto& contents = document_.contents();
    if (!countsTokens(document_)) {
        return;
    }
    std::optional<Target> target;
    targetFault_.clear();
    try {
        target = target_.isEmpty()
                     ? goalOf(*contents->model->ordinaryNet())
                     : parseTarget(*contents->model->ordinaryNet(), target_.toStdString());
    } catch (const InputError& error) {
        targetFault_ = error.what();
    }
    const Seconds limit = briefly ? briefLimit : document_.runOptions().timeLimit;
    const int megabytes = briefly ? briefMegabytes : document_.runOptions().memoryLimit;
    statesSoFar_ = 0;
    exploring_.start(
        [=, this, verification = document_.verification()](const Job::Context& context) {
            const auto progress = [&](std::uint64_t states) {
                context.post([this, states] {
                    statesSoFar_ = states;
                    Q_EMIT document_.changed(Change::Progress);
                });
            };
            const Net& net = *contents->model->ordinaryNet();
            Explored found{.behaviour = behaviourOf(net, *verification,
                                                    {.budget = Budget(limit, context.stop),
                                                     .megabytes = megabytes,
                                                     .target = target,
                                                     .progress = progress}),
                           .wasBrief = briefly};
            if (found.behaviour.graph) {
                found.drawing =
                    drawingOf(net, *found.behaviour.graph, Budget(drawingLimit, context.stop));
            }
            return [this, explored = std::make_shared<const Explored>(std::move(found))] {
                explored_ = explored;
                Q_EMIT document_.changed(Change::Study | Change::Progress);
            };
        },
        document_.reporting("Could not explore the states"));
    Q_EMIT document_.changed(Change::Study | Change::Progress);
}

void Study::stop() {
    structuring_.stop();
    exploring_.stop();
}

QString Study::activity() const {
    if (exploring_.running()) {
        return statesSoFar_ == 0
                   ? "Exploring the states…"
                   : qt("Exploring: " + withCommas(static_cast<std::int64_t>(statesSoFar_)) +
                        " states…");
    }
    return structuring_.running() ? "Analysing the structure…" : "";
}

} // namespace batchnet::ui
