#include "core/io/folder_update.hpp"

#include "core/base/text.hpp"
#include "core/io/csv.hpp"
#include "core/io/decimal_marks.hpp"
#include "core/io/files.hpp"
#include "core/io/table_folder.hpp"
#include "core/plant/tables_patch.hpp"

namespace batchnet {
namespace {

namespace fs = std::filesystem;

std::string bytesOf(const Table& table) {
    Records records{table.columns};
    for (const Table::Row& row : table.rows) {
        records.push_back(row.cells);
    }
    return writeCsv(records);
}

std::optional<fs::path> fileHolding(std::string_view table, const fs::path& folder) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
        if (tableOfFile(entry.path()) == table) {
            return entry.path();
        }
    }
    return std::nullopt;
}

void keepCopy(const fs::path& file, const std::string& bytes) {
    fs::path copy = file.string() + ".bak";
    std::error_code ignored;
    for (int number = 2; fs::exists(copy, ignored); ++number) {
        copy = file.string() + ".bak" + std::to_string(number);
    }
    writeFile(copy, bytes);
}

} // namespace

std::optional<fs::path> tableFolderOf(const fs::path& path) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
        return path;
    }
    return tableOfFile(path) && fs::is_directory(path.parent_path(), ignored)
               ? std::optional(path.parent_path())
               : std::nullopt;
}

void updateTableFolder(const Tables& read, const Tables& edited, const fs::path& folder) {
    const Tables olds = withoutDoubtfulPoints(read);
    const Tables news = withoutDoubtfulPoints(edited);
    for (const std::string_view name : tableNames()) {
        const Table* before = findTable(olds, name);
        const Table* after = findTable(news, name);
        const std::optional<fs::path> file = fileHolding(name, folder);
        if (before != nullptr && after != nullptr ? file && haveSameCells(*before, *after)
                                                  : before == after) {
            continue;
        }
        if (file) {
            if (const std::string bytes = readFile(*file);
                before == nullptr || bytes != bytesOf(*before)) {
                keepCopy(*file, bytes);
            }
        }
        const fs::path target =
            fs::path(file.value_or(folder / name))
                .replace_extension(file && foldCase(file->extension().string()) == ".csv"
                                       ? file->extension()
                                       : ".csv");
        if (after != nullptr) {
            writeFile(target, bytesOf(*after));
        }
        std::error_code error;
        if (file && (after == nullptr || *file != target) && !fs::remove(*file, error)) {
            throw InputError(
                Problem{.file = file->string(),
                        .cause = "The file cannot be removed: " + error.message() + ".",
                        .remedy = "Remove it by hand, or save as a .plant file."});
        }
    }
}

} // namespace batchnet
