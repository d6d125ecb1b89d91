// Small curves of a variable transition's duration and weights over its amounts.
#pragma once

#include "core/net/amount_curves.hpp"

#include <QWidget>

namespace batchnet::ui {

class AmountPreview : public QWidget {
public:
    AmountPreview();

    /// Beside each curve it writes the range, or the value at the `marked` amount.
    void preview(const Net& net, TransitionId transition, TokenCount marked = 0);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString figureOf(const AmountCurves::Curve& curve) const;
    int rowHeight() const;

    AmountCurves curves_;
    std::optional<std::size_t> marked_; ///< A position among the amounts.
};

} // namespace batchnet::ui
