// The explanation of a document's schedule, as text whose names are links to the bars.
#pragma once

#include "core/schedule/narrator.hpp"
#include "ui/document/selection.hpp"

#include <QString>

class QTextBrowser;

namespace batchnet::ui {

/// Null without a plant's schedule. It is worked out when first asked for, and holds until the
/// document next changes.
const Explanation* explanationOf(const Document& document);
/// There must be an explanation.
Narrator narratorOf(const Document& document);

/// Why a bar lies where it does, or an order ends when it does; for no selection, the bottleneck.
Passage reasonFor(const Document& document, const Selection& selection);

QString htmlOf(const Passage& passage);
/// To an order, or to no selection.
QString linkTo(std::optional<OrderId> order, const std::string& text);
/// Makes a click on one of those links select what it names.
void followLinks(QTextBrowser& browser, Document& document);

/// What the chart lights up in place of the selection's batch; empty for nothing.
const std::optional<Highlight>& litChainOf(const Document& document);
void lightChain(const Document& document, std::optional<Highlight> chain);

} // namespace batchnet::ui
