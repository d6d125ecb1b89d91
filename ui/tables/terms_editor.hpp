// The resources of an operation as lines that read as a sentence: this, or that, and the other.
#pragma once

#include "core/plant/operation_needs.hpp"

#include <QScrollArea>

#include <functional>

class QGridLayout;

namespace batchnet::ui {

class TermsEditor : public QScrollArea {
public:
    /// `changed` is called after each change by the user.
    TermsEditor(const Tables& tables, const OperationNeeds& needs, std::function<void()> changed);

    /// Without the lines that name no resource.
    std::vector<WrittenTerm> terms() const;
    /// One for each alternative of the first term that has several; otherwise just `shared`, which
    /// also stands in for those that were left empty.
    std::vector<std::string> durations(const std::string& shared) const;
    void addTerm();

private:
    struct Choice {
        std::vector<WrittenDemand> demands;
        std::string duration;
    };
    struct Need {
        std::string label;
        std::optional<int> lot;
        std::vector<Choice> choices;
    };
    /// Positions in `needs_`, in that one's choices, and in that one's demands.
    struct Line {
        std::size_t need = 0;
        std::size_t choice = 0;
        std::size_t demand = 0;
        bool operator==(const Line&) const = default;
    };

    std::vector<Need> filledNeeds() const;
    void rebuild(std::optional<Line> focus = {});
    /// Returns its box for the resource.
    QWidget* addLine(QGridLayout& grid, Line line, bool isTimed);
    QWidget* holdBox(std::size_t need);
    void remove(Line line);

    QStringList resources_;
    std::vector<std::string> labels_;
    std::vector<Need> needs_;
    std::function<void()> changed_ = [] {};
};

} // namespace batchnet::ui
