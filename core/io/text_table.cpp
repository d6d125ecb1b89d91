#include "core/io/text_table.hpp"

#include <QList>
#include <QString>
#include <fmt/core.h>

#include <algorithm>
#include <cassert>

namespace batchnet {
namespace {

bool isPlainAscii(std::string_view text) {
    return std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
}

QList<uint> charactersOf(std::string_view text) {
    return QString::fromUtf8(QByteArrayView(text)).toUcs4();
}

std::string utf8Of(char32_t c) {
    return QString::fromUcs4(&c, 1).toStdString();
}

bool actsOnTerminal(char32_t c) {
    const bool turnsText = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    return QChar::category(c) == QChar::Other_Control || c == QChar::LineSeparator ||
           c == QChar::ParagraphSeparator || turnsText;
}

/// The terminal cells that printable text takes.
std::size_t widthOf(std::string_view text) {
    if (isPlainAscii(text)) {
        return text.size();
    }
    std::size_t width = 0;
    for (const char32_t c : charactersOf(text)) {
        const QChar::Category category = QChar::category(c);
        if (category != QChar::Mark_NonSpacing && category != QChar::Other_Format) {
            // fmt knows the wide characters: it pads only a narrow one to two cells.
            const std::string character = utf8Of(c);
            width += fmt::formatted_size("{:2}", character) > character.size() ? 1 : 2;
        }
    }
    return width;
}

std::size_t fractionOf(const std::string& number) {
    return number.size() - std::min(number.find('.'), number.size());
}

/// The heading and the cells, all of one width.
std::vector<std::string> aligned(const TextTable::Column& column, std::vector<std::string> cells) {
    const bool numbers = column.align == TextTable::Align::Number;
    if (numbers) {
        const std::size_t longest = fractionOf(std::ranges::max(cells, {}, fractionOf));
        for (std::string& cell : cells) {
            cell.append(longest - fractionOf(cell), ' ');
        }
    }
    cells.insert(cells.begin(), column.heading);
    std::size_t width = 0;
    for (const std::string& cell : cells) {
        width = std::max(width, widthOf(cell));
    }
    for (std::string& cell : cells) {
        cell.insert(numbers ? 0 : cell.size(), width - widthOf(cell), ' ');
    }
    return cells;
}

} // namespace

std::string printable(std::string_view text) {
    if (isPlainAscii(text)) {
        return std::string(text);
    }
    std::string shown;
    for (const char32_t c : charactersOf(text)) {
        shown += actsOnTerminal(c) ? fmt::format("\\u{:04x}", static_cast<unsigned>(c)) : utf8Of(c);
    }
    return shown;
}

void TextTable::add(std::vector<std::string> cells) {
    assert(cells.size() == columns_.size());
    for (std::string& cell : cells) {
        cell = printable(cell);
    }
    rows_.push_back(std::move(cells));
}

std::string TextTable::toString() const {
    std::vector<std::string> lines(rows_.size() + 1);
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        std::vector<std::string> cells;
        cells.reserve(lines.size());
        for (const std::vector<std::string>& row : rows_) {
            cells.push_back(row[column]);
        }
        if (std::ranges::all_of(cells, &std::string::empty)) {
            continue;
        }
        cells = aligned(columns_[column], std::move(cells));
        for (std::size_t i = 0; i < lines.size(); ++i) {
            lines[i] += cells[i] + "  ";
        }
    }
    std::string text;
    for (const std::string& line : lines) {
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return rows_.empty() ? "" : text;
}

} // namespace batchnet
