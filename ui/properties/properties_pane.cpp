#include "ui/properties/properties_pane.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/description.hpp"
#include "ui/document/reasons.hpp"
#include "ui/document/text.hpp"
#include "ui/properties/element_form.hpp"

#include <QEvent>
#include <QVBoxLayout>

#include <algorithm>

namespace batchnet::ui {
namespace {

/// A longer value gets the pane's whole width, under its name.
constexpr std::size_t longValue = 18;
/// The same for one word, which has no place to wrap.
constexpr std::size_t longWord = 12;

QString escaped(const std::string& text) {
    return qt(text).toHtmlEscaped().replace('\n', "<br>");
}

/// Whether the form above the pane shows this fact.
bool isInForm(const Net& net, const Elements& picked, const std::string& name) {
    const Fields fields = picked.empty() ? fieldsOf(net, false) : fieldsOf(net, *picked.begin());
    return name == "Durations" || std::ranges::count(fields, name, &Field::name) > 0;
}

} // namespace

QWidget* propertiesOf(Document& document) {
    auto* both = new QWidget;
    auto* layout = new QVBoxLayout(both);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(new ElementForm(document), 1000);
    auto* pane = new PropertiesPane(document);
    followLinks(*pane, document);
    layout->addWidget(pane, 1);
    return both;
}

PropertiesPane::PropertiesPane(const Document& document) : document_(document) {
    setAccessibleName("Properties");
    setFrameShape(NoFrame);
    setMinimumSize(170, 3 * fontMetrics().lineSpacing());
    this->document()->setDocumentMargin(10);
    document.listen(Change::Selected | Change::Study, this, &PropertiesPane::describeSelection);
}

void PropertiesPane::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        describeSelection();
    }
}

void PropertiesPane::describeSelection() {
    Description text = descriptionOf(document_, document_.selection());
    const Elements& picked = document_.picked();
    const bool isNothing = document_.selection() == Selection();
    const bool hasForm = document_.isDrawn() && (isNothing || !picked.empty());
    if (hasForm) {
        std::erase_if(text.facts, [&](const Description::Fact& fact) {
            return (isNothing && !picked.empty()) ||
                   (document_.drawing() && isInForm(document_.drawing()->net, picked, fact.name));
        });
    }
    const auto faint = [this](const std::string& words) {
        return "<span style='color:" + ink(palette(), 0.65).name() + "'>" + escaped(words) +
               "</span>";
    };
    QString html =
        hasForm ? "" : "<big><b>" + escaped(text.title) + "</b></big><br>" + faint(text.kind);
    html += "<table width='100%' cellspacing='0' cellpadding='2' style='margin-top:6px'>";
    for (const auto& [name, value] : text.facts) {
        const bool isLong =
            value.size() > (value.find(' ') == std::string::npos ? longWord : longValue);
        html += isLong ? "<tr><td colspan='2'>" + faint(name) + "<br>"
                       : "<tr><td>" + faint(name) + "</td><td align='right'>";
        html += escaped(value) + "</td></tr>";
    }
    html += "</table>";
    if (const Passage reason = reasonFor(document_, document_.selection()); !reason.text.empty()) {
        html += "<p>" + htmlOf(reason) + "</p>";
    }
    if (isNothing && picked.empty()) {
        html += "<p>" + faint("Click a bar, a node or a row to see it here.") + "</p>";
    }
    setHtml(html);
}

} // namespace batchnet::ui
