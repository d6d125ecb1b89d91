// Says in words what a selection is, for tooltips and the properties pane.
#pragma once

#include "core/methods/result.hpp"
#include "ui/document/selection.hpp"

#include <QString>

#include <string>
#include <vector>

namespace batchnet::ui {

struct Description {
    struct Fact {
        std::string name;
        std::string value;
    };

    std::string title;
    std::string kind; ///< What sort of thing it is.
    std::vector<Fact> facts;

    /// A fact without a value is left out.
    void add(std::string name, std::string value);
};

/// With nothing selected, it describes the document.
Description descriptionOf(const Document& document, const Selection& selection);
QString tooltipOf(const Document& document, const Selection& selection);
QString tooltipOf(const Description& text);

/// One line on the schedule found, for the status bar; empty without one.
std::string summaryOf(const Document& document);
/// The objectives, the bound and the gap of the schedule found; empty without one.
std::vector<Description::Fact> figuresOf(const Document& document);

/// A figure followed by the model's time unit, if it has one.
std::string withUnit(const Document& document, const std::string& figure);
/// `1, 4`, or `1–3` for a run.
std::string batchesOf(const ScheduledOperation& operation);
std::string_view captionOf(Activity activity);

} // namespace batchnet::ui
