#include "core/io/csv.hpp"

#include "core/base/text.hpp"

#include <QStringDecoder>

#include <fmt/core.h>

#include <algorithm>
#include <optional>

namespace batchnet {
namespace {

constexpr std::string_view byteOrderMark = "\ufeff";

bool isAscii(std::string_view text) {
    return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

/// The Unicode encoding that a byte-order mark, or the zero bytes of UTF-16, give away.
std::optional<QStringConverter::Encoding> markedEncoding(std::string_view bytes) {
    if (const auto marked = QStringConverter::encodingForData(bytes)) {
        return marked;
    }
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
        return bytes[0] == 0 ? QStringConverter::Utf16BE : QStringConverter::Utf16LE;
    }
    return std::nullopt;
}

/// Qt knows this code page only where it was built with ICU. It is Latin-1 but for 32 bytes.
QString fromWindows1252(std::string_view bytes) {
    constexpr std::u16string_view from0x80 = u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd"
                                             u"\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
    QString text = QString::fromLatin1(QByteArrayView(bytes));
    for (QChar& c : text) {
        if (c.unicode() >= 0x80 && c.unicode() < 0xa0) {
            c = from0x80[c.unicode() - 0x80];
        }
    }
    return text;
}

/// Whether a spreadsheet would run the cell, or would if its leading apostrophes were gone.
bool looksLikeFormula(std::string_view cell) {
    const std::size_t first = cell.find_first_not_of("' \t\r\n");
    return first != std::string_view::npos &&
           std::string_view("=+-@").find(cell[first]) != std::string_view::npos;
}

/// A lone dash or a negative number, which a spreadsheet shows as it is.
bool isHarmless(std::string_view cell) {
    return cell.starts_with('-') && std::ranges::count(cell, '.') <= 1 &&
           cell.find_first_not_of("0123456789.", 1) == std::string_view::npos;
}

/// Takes one record after another from text whose lines end in `\n`.
class Scanner {
public:
    Scanner(std::string_view text, char separator) : rest_(text), stops_{separator, '\n'} {}

    bool atEnd() const { return rest_.empty(); }
    /// Whether a cell opened a quote and did not close it at its end.
    bool sawBadQuote() const { return badQuote_; }
    bool overLimit() const { return cells_ > maxCells; }

    Record next() {
        Record record;
        do {
            std::string cell = takeCell();
            if (cell.starts_with('\'') && looksLikeFormula(cell)) {
                cell.erase(0, 1);
            }
            record.push_back(std::move(cell));
            ++cells_;
        } while (take(stops_[0]) && !overLimit());
        take('\n');
        return record;
    }

private:
    bool take(char c) {
        const bool found = rest_.starts_with(c);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    std::string_view takeUntil(std::string_view stops) {
        const std::string_view part = rest_.substr(0, rest_.find_first_of(stops));
        rest_.remove_prefix(part.size());
        return part;
    }

    std::string takeCell() {
        const std::size_t first = rest_.find_first_not_of(' ');
        if (first == std::string_view::npos || rest_[first] != '"') {
            return std::string(takeUntil(stops_));
        }
        rest_.remove_prefix(first + 1);
        std::string cell;
        while (true) {
            cell += takeUntil("\"");
            badQuote_ |= !take('"');
            if (!take('"')) {
                break;
            }
            cell += '"';
        }
        const std::string_view tail = takeUntil(stops_);
        if (trim(tail).empty()) {
            return cell;
        }
        // `"Big" tank` was typed by hand. Across lines, it is a quote that has swallowed rows.
        badQuote_ |= cell.find('\n') != std::string::npos;
        return fmt::format("\"{}\"{}", cell, tail);
    }

    std::string_view rest_;
    std::string stops_;
    std::size_t cells_ = 0;
    bool badQuote_ = false;
};

/// Removes a first line such as `sep=;`, and returns the separators that are then possible.
std::string takeSeparators(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    const std::string_view bare = line.substr(line.starts_with('"') ? 1 : 0);
    if (bare.size() < 5 || foldCase(bare.substr(0, 4)) != "sep=") {
        return ",;\t";
    }
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return {bare[4]};
}

/// Chooses the separator and the header together, and reads no records yet.
Csv findHeader(std::string_view text, std::string_view separators,
               std::span<const std::string_view> headings) {
    HeaderFinder finder(headings);
    Csv best{.separator = separators.front()};
    for (const char separator : separators) {
        Scanner scanner(text, separator);
        for (std::size_t row = 0; row <= maxTitleRows && !scanner.atEnd(); ++row) {
            if (finder.prefers(scanner.next(), row)) {
                best = {.separator = separator, .header = row};
            }
        }
    }
    return best;
}

bool couldBeHeading(std::string_view cell) {
    cell = trim(cell);
    return !cell.empty() && !isDigits(cell.substr(0, 1)) &&
           cell.find_first_of(";\t") == std::string_view::npos;
}

void appendCell(std::string& text, std::string_view cell) {
    const bool quote = cell.find_first_of(",;\t\"\r\n") != std::string_view::npos;
    text += quote ? "\"" : "";
    text += looksLikeFormula(cell) && !isHarmless(cell) ? "'" : "";
    for (const char c : cell) {
        text.append(c == '"' ? 2 : 1, c);
    }
    text += quote ? "\"" : "";
}

} // namespace

HeaderFinder::HeaderFinder(std::span<const std::string_view> headings) {
    std::ranges::transform(headings, std::back_inserter(keys_), keywordOf);
}

bool HeaderFinder::prefers(const Record& record, std::size_t row) {
    const auto expected = std::ranges::count_if(record, [&](const std::string& cell) {
        return std::ranges::find(keys_, keywordOf(cell)) != keys_.end();
    });
    const auto words =
        expected == 0 && !keys_.empty() ? std::ranges::count_if(record, couldBeHeading) : 0;
    const Score score(expected, words, maxTitleRows - row, record.size());
    if (isBlank(record) || score <= best_) {
        return false;
    }
    best_ = score;
    return true;
}

std::string decodeText(std::string_view bytes, const std::string& file, Problems& warnings) {
    const auto marked = markedEncoding(bytes);
    QStringDecoder decoder(marked.value_or(QStringConverter::Utf8),
                           QStringConverter::Flag::Stateless);
    QString text = decoder(QByteArrayView(bytes));
    if (text.contains(QChar(0)) || (marked && decoder.hasError())) {
        throw InputError(Problem{.file = file,
                                 .cause = "This is not a text file, or it is damaged.",
                                 .remedy = "If it is a workbook, save each sheet as CSV UTF-8."});
    }
    if (decoder.hasError()) {
        if (std::ranges::any_of(text, [](QChar c) {
                return c.unicode() >= 0x80 && c != QChar::ReplacementCharacter;
            })) {
            throw InputError(Problem{
                .file = file,
                .cause = "The file is partly UTF-8 and partly not, so its encoding is unclear.",
                .remedy = "Open it, check its names, and save it as CSV UTF-8."});
        }
        text = fromWindows1252(bytes);
        warnings.push_back({.file = file,
                            .cause = "The file is not UTF-8, and was read as Windows-1252.",
                            .remedy = "If names look wrong, save it as CSV UTF-8.",
                            .severity = Severity::Warning});
    }
    text.replace(u"\r\r\n"_qs, u"\n"_qs).replace(u"\r\n"_qs, u"\n"_qs).replace(u'\r', u'\n');
    if (text.endsWith(u'\x1a')) {
        text.chop(1); // The end-of-file mark of DOS.
    }
    return text.normalized(QString::NormalizationForm_C).toStdString();
}

Csv parseCsv(std::string_view bytes, const std::string& file, Problems& warnings,
             std::span<const std::string_view> headings) {
    const std::string decoded = decodeText(bytes, file, warnings);
    std::string_view text = decoded;
    const std::string separators = takeSeparators(text);
    Csv csv = findHeader(text, separators, headings);
    for (Scanner scanner(text, csv.separator); !scanner.atEnd();) {
        csv.records.push_back(scanner.next());
        if (scanner.sawBadQuote()) {
            throw InputError(Problem{
                .file = file,
                .row = static_cast<int>(csv.records.size()),
                .cause = "A cell opens a quotation mark, and does not end with one.",
                .remedy = "Close the quotes, and write a quotation mark inside them twice."});
        }
        if (scanner.overLimit()) {
            throw InputError(
                Problem{.file = file,
                        .cause = "The file has more than the limit of 2,000,000 cells.",
                        .remedy = "Delete the rows and columns that are not needed."});
        }
    }
    return csv;
}

std::string writeCsv(const Records& records) {
    std::string text;
    for (const Record& record : records) {
        for (const std::string& cell : record) {
            text += &cell == record.data() ? "" : ",";
            appendCell(text, cell);
        }
        text += '\n';
    }
    return isAscii(text) ? text : std::string(byteOrderMark) + text;
}

bool isBlank(std::span<const std::string> record) {
    return std::ranges::all_of(record, [](const std::string& cell) { return trim(cell).empty(); });
}

} // namespace batchnet
