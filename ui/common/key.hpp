// A line or two of samples with captions, which say what the marks of a drawing mean.
#pragma once

#include "ui/common/key_entries.hpp"

#include <QWidget>

namespace batchnet::ui {

class Key : public QWidget {
public:
    Key();

    void setEntries(std::vector<KeyEntry> entries);

    int heightForWidth(int width) const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<KeyEntry> entries_;
};

} // namespace batchnet::ui
