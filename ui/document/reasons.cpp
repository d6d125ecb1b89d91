#include "ui/document/reasons.hpp"

#include "core/schedule/baseline.hpp"
#include "ui/document/document.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"

#include <QTextBrowser>

#include <algorithm>

namespace batchnet::ui {
namespace {

/// A child of the document.
struct Reasons : QObject {
    std::weak_ptr<const Outcome> outcome;
    std::optional<Explanation> explanation;
    std::optional<Highlight> chain;
};

Reasons& reasonsOf(const Document& document) {
    static const QString name = "reasons";
    auto* found = document.findChild<QObject*>(name, Qt::FindDirectChildrenOnly);
    if (found == nullptr) {
        found = new Reasons;
        found->setObjectName(name);
        found->setParent(const_cast<Document*>(&document));
    }
    return *static_cast<Reasons*>(found);
}

Passage reasonForStay(const Document& document, const Span& span) {
    const auto& operations = document.schedule()->schedule.operations;
    const ScheduledOperation& last = operations[*span.operation];
    const auto next = std::ranges::find_if(operations, [&](const ScheduledOperation& other) {
        return other.start == span.end && other.order == last.order &&
               std::ranges::find_first_of(other.batches, last.batches) != other.batches.end();
    });
    if (next == operations.end()) {
        return {};
    }
    const auto index = static_cast<std::size_t>(next - operations.begin());
    const Narrator narrator = narratorOf(document);
    return Passage() << "The batch goes on with " << narrator.name(index) << ". "
                     << narrator.wait(index);
}

} // namespace

const Explanation* explanationOf(const Document& document) {
    const CheckedSchedule* checked = document.schedule();
    if (checked == nullptr) {
        return nullptr;
    }
    Reasons& reasons = reasonsOf(document);
    if (reasons.outcome.lock() != document.outcome()) {
        const Contents& contents = *document.contents();
        const auto& revision = document.outcome()->result.revision;
        reasons.outcome = document.outcome();
        try {
            reasons.explanation =
                explain(*contents.plant(), checked->schedule, contents.options.monitors,
                        revision ? revision->now : std::nullopt);
        } catch (const InputError&) {
            reasons.explanation.reset();
        }
    }
    return reasons.explanation ? &*reasons.explanation : nullptr;
}

Narrator narratorOf(const Document& document) {
    const Contents& contents = *document.contents();
    return {*contents.plant(), document.schedule()->schedule, *explanationOf(document),
            [&contents](Time time) { return momentText(contents, time); }};
}

Passage reasonFor(const Document& document, const Selection& selection) {
    const auto* operation = std::get_if<OperationId>(&selection);
    const auto* order = std::get_if<OrderId>(&selection);
    const auto* ref = std::get_if<SpanRef>(&selection);
    // A search may bring many schedules a second, and nobody has asked about them.
    const bool isOfWhole = selection == Selection() && !document.scheduling();
    if ((operation == nullptr && order == nullptr && ref == nullptr && !isOfWhole) ||
        explanationOf(document) == nullptr) {
        return {};
    }
    if (ref != nullptr) {
        const Span& span = document.schedule()->usages[ref->resource].spans[ref->index];
        return span.activity == Activity::Blocked ? reasonForStay(document, span) : Passage();
    }
    const Narrator narrator = narratorOf(document);
    return operation != nullptr ? narrator.wait(indexOf(*operation))
           : order != nullptr   ? narrator.order(*order)
                                : narrator.bottleneck();
}

QString htmlOf(const Passage& passage) {
    const auto part = [&](std::size_t from, std::size_t to) {
        return qt(std::string_view(passage.text).substr(from, to - from)).toHtmlEscaped();
    };
    QString html;
    std::size_t done = 0;
    for (const auto& [offset, length, operation] : passage.mentions) {
        html += part(done, offset) + "<a href='operation:" + QString::number(operation) + "'>" +
                part(offset, offset + length) + "</a>";
        done = offset + length;
    }
    return html + part(done, passage.text.size());
}

QString linkTo(std::optional<OrderId> order, const std::string& text) {
    return "<a href='" + (order ? "order:" + QString::number(indexOf(*order)) : "whole:0") + "'>" +
           qt(text).toHtmlEscaped() + "</a>";
}

void followLinks(QTextBrowser& browser, Document& document) {
    browser.setOpenLinks(false);
    QObject::connect(&browser, &QTextBrowser::anchorClicked, &document,
                     [&document](const QUrl& link) {
                         const int index = link.path().toInt();
                         document.select(link.scheme() == "operation" ? OperationId{index}
                                         : link.scheme() == "order"   ? OrderId{index}
                                                                      : Selection());
                     });
}

const std::optional<Highlight>& litChainOf(const Document& document) {
    return reasonsOf(document).chain;
}

void lightChain(const Document& document, std::optional<Highlight> chain) {
    reasonsOf(document).chain = std::move(chain);
}

} // namespace batchnet::ui
