#include "core/io/xlsx_writer.hpp"

#include "core/io/files.hpp"

#include <QDir>
#include <QRegularExpression>
#include <QTemporaryDir>

#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>
#include <memory>

namespace batchnet {
namespace {

constexpr double narrowestColumn = 10;
constexpr double widestColumn = 70;
constexpr double dateWidth = 17;
constexpr std::size_t lastSheetRow = 1'048'575;
constexpr std::size_t sheetColumnLimit = 16'384;

void requireWritten(lxw_error error, std::string_view sheet = {}, std::size_t row = 0) {
    if (error != LXW_NO_ERROR) {
        throw InputError(Problem{
            .table = std::string(sheet),
            .row = static_cast<int>(row),
            .cause = fmt::format("The workbook cannot be written: {}", lxw_strerror(error)),
            .remedy = "A cell holds 32,767 characters and a sheet 1,048,576 rows; CSV has no such "
                      "limits. Check also that the folder for temporary files has room."});
    }
}

/// A workbook reads `_x0041_` as `A`, unless the underscore is itself written that way.
std::string withLiteralEscapes(const std::string& text) {
    static const QRegularExpression escape("_(?=x[0-9A-Fa-f]{4}_)");
    return text.find("_x") == std::string::npos
               ? text
               : QString::fromStdString(text).replace(escape, "_x005F_").toStdString();
}

class SheetWriter {
public:
    explicit SheetWriter(lxw_workbook* book)
        : book_(book), heading_(workbook_add_format(book)), text_(workbook_add_format(book)),
          prose_(workbook_add_format(book)), date_(workbook_add_format(book)) {
        format_set_bold(heading_);
        format_set_bottom(heading_, LXW_BORDER_THIN);
        format_set_bg_color(heading_, 0xE8EEF4);
        format_set_num_format(text_, "@");
        format_set_num_format(prose_, "@");
        format_set_text_wrap(prose_);
        format_set_num_format(date_, "yyyy-mm-dd hh:mm");
    }

    void add(const Sheet& sheet) {
        requireWritten(workbook_validate_sheet_name(book_, sheet.name.c_str()), sheet.name);
        page_ = workbook_add_worksheet(book_, sheet.name.c_str());
        std::size_t count = sheet.columns.size();
        for (const std::vector<SheetCell>& row : sheet.rows) {
            count = std::max(count, row.size());
        }
        if (sheet.rows.size() > lastSheetRow || count > sheetColumnLimit) {
            requireWritten(LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE, sheet.name);
        }
        widths_.assign(count, narrowestColumn);
        for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
            for (std::size_t column = 0; column < sheet.rows[row].size(); ++column) {
                requireWritten(write(static_cast<lxw_row_t>(row + 1),
                                     static_cast<lxw_col_t>(column), sheet.rows[row][column]),
                               sheet.name, row + 2);
            }
        }
        for (std::size_t at = 0; at < sheet.columns.size(); ++at) {
            requireWritten(writeHeading(static_cast<lxw_col_t>(at), sheet.columns[at]), sheet.name,
                           1);
        }
        worksheet_freeze_panes(page_, 1, 0);
    }

private:
    lxw_error writeText(lxw_row_t row, lxw_col_t column, const std::string& text,
                        lxw_format* format) {
        widths_[column] = std::max(widths_[column], static_cast<double>(text.size()) + 2);
        return text.empty() ? LXW_NO_ERROR
                            : worksheet_write_string(page_, row, column,
                                                     withLiteralEscapes(text).c_str(), format);
    }

    lxw_error write(lxw_row_t row, lxw_col_t column, const SheetCell& cell) {
        if (const auto* text = std::get_if<std::string>(&cell)) {
            const bool isLong = static_cast<double>(text->size()) > widestColumn;
            return writeText(row, column, *text, isLong ? prose_ : text_);
        }
        if (const auto* date = std::get_if<SheetDate>(&cell)) {
            widths_[column] = std::max(widths_[column], dateWidth);
            return worksheet_write_number(page_, row, column, date->days, date_);
        }
        const double number = std::get<double>(cell);
        return std::isfinite(number) ? worksheet_write_number(page_, row, column, number, nullptr)
                                     : LXW_NO_ERROR;
    }

    lxw_error writeHeading(lxw_col_t at, const SheetColumn& column) {
        const lxw_error error = writeText(0, at, column.heading, heading_);
        worksheet_set_column(page_, at, at, std::min(widths_[at], widestColumn),
                             column.isText ? text_ : nullptr);
        if (!column.note.empty()) {
            lxw_comment_options options{};
            options.x_scale = 2.5;
            options.y_scale = 1.5;
            worksheet_write_comment_opt(page_, 0, at, column.note.c_str(), &options);
        }
        if (!column.choices.empty()) {
            offer(at, column.choices);
        }
        return error;
    }

    void offer(lxw_col_t at, std::vector<std::string> choices) {
        std::vector<char*> list;
        list.reserve(choices.size() + 1);
        for (std::string& choice : choices) {
            list.push_back(choice.data());
        }
        list.push_back(nullptr);
        lxw_data_validation validation{};
        validation.validate = LXW_VALIDATION_TYPE_LIST;
        validation.value_list = list.data();
        validation.show_error = LXW_VALIDATION_OFF;
        worksheet_data_validation_range(page_, 1, at, lastSheetRow, at, &validation);
    }

    lxw_workbook* book_;
    lxw_format* heading_;
    lxw_format* text_;
    lxw_format* prose_;
    lxw_format* date_;
    lxw_worksheet* page_ = nullptr;
    std::vector<double> widths_;
};

} // namespace

std::string writeXlsx(std::span<const Sheet> sheets) {
    // The library writes only to files.
    const QTemporaryDir folder;
    requireWritten(folder.isValid() ? LXW_NO_ERROR : LXW_ERROR_CREATING_TMPFILE);
    std::string scratch = QDir(folder.path()).filesystemPath().string();
    const std::string file = scratch + "/book.xlsx";
    lxw_workbook_options options{};
    options.tmpdir = scratch.data();
    std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book(
        workbook_new_opt(file.c_str(), &options), &lxw_workbook_free);
    requireWritten(book ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED);
    SheetWriter writer(book.get());
    for (const Sheet& sheet : sheets) {
        writer.add(sheet);
    }
    requireWritten(workbook_close(book.release()));
    return readFile(file);
}

} // namespace batchnet
