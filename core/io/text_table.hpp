// Text for a terminal: made harmless, and set in aligned columns.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

/// With control characters, line ends and changes of direction spelled out, as in `\u001b`.
std::string printable(std::string_view text);

class TextTable {
public:
    enum class Align { Left, Number };

    struct Column {
        std::string heading;
        Align align = Align::Left; ///< Numbers line up at their decimal points.
    };

    explicit TextTable(std::vector<Column> columns) : columns_(std::move(columns)) {}

    /// One cell for each column. Cells are made printable.
    void add(std::vector<std::string> cells);

    /// Leaves out the columns whose cells are all empty.
    std::string toString() const;

private:
    std::vector<Column> columns_;
    std::vector<std::vector<std::string>> rows_;
};

} // namespace batchnet
