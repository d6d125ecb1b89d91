// Asks which methods are to run besides the rules, and with how many seeds.
#pragma once

#include "core/methods/registry.hpp"

#include <QDialog>

#include <vector>

namespace batchnet::ui {

struct Entrants {
    std::vector<const Method*> others; ///< In the registry's order.
    int seeds = 5;
};

/// Deletes itself when it closes.
class MethodsDialog : public QDialog {
    Q_OBJECT

public:
    /// Offers the methods that suit the model; without one, all.
    MethodsDialog(const Entrants& entrants, const std::optional<Model>& model, Seconds timeLimit,
                  QWidget* parent);

    Entrants entrants() const;
};

} // namespace batchnet::ui
