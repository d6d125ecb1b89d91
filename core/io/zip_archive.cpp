#include "core/io/zip_archive.hpp"

#include "core/base/problem.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <array>

namespace batchnet {

ZipArchive::ZipArchive(std::string bytes, std::string file)
    : bytes_(std::move(bytes)), file_(std::move(file)), archive_(nullptr, &zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
    if (source != nullptr) {
        archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    }
    if (!archive_) {
        zip_source_free(source);
        failAsDamaged("it is cut short, or its list of parts is broken");
    }
}

std::optional<std::string> ZipArchive::read(const std::string& name) const {
    const zip_int64_t index = zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE);
    if (index < 0) {
        return std::nullopt;
    }
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> part(
        zip_fopen_index(archive_.get(), index, 0), &zip_fclose);
    if (!part) {
        failAsDamaged(zip_strerror(archive_.get()));
    }
    // The size that the archive states may be false, so the bytes are counted.
    std::string content;
    std::array<char, 65536> piece{};
    while (const zip_int64_t count = zip_fread(part.get(), piece.data(), piece.size())) {
        if (count < 0) {
            failAsDamaged(zip_file_strerror(part.get()));
        }
        if (std::ssize(content) + count > maxPartSize) {
            throw InputError(Problem{
                .file = file_,
                .cause =
                    fmt::format("A part of the workbook unpacks to more than the limit of {} MB.",
                                maxPartSize / 1'000'000),
                .remedy = "Copy the plant's tables into a new workbook."});
        }
        content.append(piece.data(), count);
    }
    return content;
}

void ZipArchive::failAsDamaged(std::string_view reason) const {
    throw InputError(Problem{.file = file_,
                             .cause = fmt::format("The workbook is damaged: {}.", reason),
                             .remedy = "Open it in a spreadsheet, and save it again as .xlsx."});
}

} // namespace batchnet
