#include "ui/gantt/why_panel.hpp"

#include "ui/common/view.hpp"
#include "ui/document/reasons.hpp"
#include "ui/document/text.hpp"

#include <QAction>
#include <QEvent>
#include <QScrollBar>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr std::size_t mostOrders = 30;
constexpr std::size_t mostLinks = 300;

QString heading(const QString& html) {
    return "<p style='margin-top:8px; margin-bottom:2px'><b>" + html + "</b></p>";
}

QString paragraph(const QString& html) {
    return "<p style='margin-top:0; margin-bottom:4px'>" + html + "</p>";
}

QString lateOrdersHtml(const Plant& plant, const Narrator& narrator) {
    const std::vector<OrderId> late = narrator.lateOrders();
    QString html = late.empty() ? paragraph("No order is late.") : "";
    for (std::size_t i = 0; i < std::min(late.size(), mostOrders); ++i) {
        html += heading("Late: " + linkTo(late[i], plant.orders[late[i]].name)) +
                paragraph(htmlOf(narrator.order(late[i])));
    }
    for (std::size_t i = mostOrders; i < late.size(); ++i) {
        html += (i == mostOrders ? heading("Also late") : ", ") +
                linkTo(late[i], plant.orders[late[i]].name);
    }
    return html;
}

QString chainHtml(const Narrator& narrator, const Chain& chain) {
    const std::size_t count = chain.operations.size();
    QString html = heading("The chain, from its end");
    for (std::size_t i = 0; i < std::min(count, mostLinks); ++i) {
        const std::size_t operation = chain.operations[count - 1 - i];
        html += paragraph(htmlOf(narrator.name(operation)) + "<br>" +
                          htmlOf({narrator.wait(operation).text}));
    }
    return count > mostLinks
               ? html +
                     paragraph(qt("And " + counted(count - mostLinks, "earlier operation") + "."))
               : html;
}

} // namespace

WhyPanel::WhyPanel(Document& document, QWidget& chart)
    : document_(document), chart_(chart),
      toggle_(makeAction(
          this, "E&xplain", {}, {{"Ctrl+Alt+Y"}}, [this] { refresh(); },
          "Light up the critical chain, name the bottleneck and say why orders are late")) {
    setAccessibleName("Explanation");
    setFrameShape(NoFrame);
    setFixedWidth(fontMetrics().averageCharWidth() * 52);
    followLinks(*this, document);
    toggle_->setCheckable(true);
    document.listen(Change::Outcome | Change::Contents, this, &WhyPanel::refresh);
    document.listen(Change::Selected, this, &WhyPanel::followSelection);
    refresh();
}

void WhyPanel::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange && !isHidden()) {
        refresh();
    }
}

void WhyPanel::refresh() {
    const auto& contents = document_.contents();
    toggle_->setVisible(!contents || contents->is(PlantKind::Recipes));
    const auto* order = std::get_if<OrderId>(&document_.selection());
    order_ = order != nullptr ? std::optional(*order) : std::nullopt;
    setHidden(!toggle_->isChecked() || !toggle_->isVisible());
    const int position = verticalScrollBar()->value();
    write();
    verticalScrollBar()->setValue(position);
    followSelection();
}

/// An order's chain stays lit while its operations are looked at.
void WhyPanel::followSelection() {
    const Selection& selection = document_.selection();
    const auto* order = std::get_if<OrderId>(&selection);
    if (order != nullptr ? order_ != *order : order_ && !isBar(selection)) {
        order_ = order != nullptr ? std::optional(*order) : std::nullopt;
        write();
    }
    std::optional<Highlight> lit;
    if (!chain_.empty()) {
        lit = document_.highlight();
        lit->operations = chain_;
        if (const auto* operation = std::get_if<OperationId>(&selection)) {
            lit->operations.insert(*operation);
        }
    }
    lightChain(document_, std::move(lit));
    chart_.update();
}

void WhyPanel::write() {
    chain_.clear();
    const Explanation* explanation = toggle_->isChecked() ? explanationOf(document_) : nullptr;
    if (explanation == nullptr) {
        setPlainText("There is no schedule to explain.");
        return;
    }
    const Plant& plant = *document_.contents()->plant();
    const Narrator narrator = narratorOf(document_);
    const Chain chain = order_ ? chainOf(document_.schedule()->schedule, *explanation, *order_)
                               : explanation->critical;
    for (const std::size_t operation : chain.operations) {
        chain_.insert(static_cast<OperationId>(operation));
    }
    const QString summary =
        order_ ? heading(htmlOf({"Order " + plant.orders[*order_].name})) +
                     paragraph(htmlOf(narrator.order(*order_))) +
                     paragraph(linkTo(std::nullopt, "Back to the critical chain"))
               : heading("Critical chain") + paragraph(htmlOf(narrator.makespan())) +
                     paragraph(htmlOf(narrator.bottleneck())) + lateOrdersHtml(plant, narrator);
    setHtml(summary + chainHtml(narrator, chain));
}

} // namespace batchnet::ui
