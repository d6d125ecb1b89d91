// A list that can change thirty times a second: its rows are made only as they are painted.
#pragma once

#include <QListView>

#include <functional>
#include <optional>

namespace batchnet::ui {

struct ListEntry {
    QString title;
    QString aside;  ///< At the right.
    QString detail; ///< On a second line.
    QColor dot;
    bool isFaint = false;
    bool isCurrent = false;
};

class LazyList : public QListView {
public:
    using Source = std::function<ListEntry(int row)>;

    /// `chosen` gets a click on a row, or Return or Space on it.
    LazyList(const QString& name, int lines, const Source& source,
             const std::function<void(int row)>& chosen);

    void showRows(std::size_t count);
    /// Keeps this row in sight, with the next if there is one.
    void follow(std::size_t row);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    class Rows;

    void reveal();

    Rows* rows_;
    std::optional<int> followed_;
};

} // namespace batchnet::ui
