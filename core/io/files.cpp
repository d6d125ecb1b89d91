#include "core/io/files.hpp"

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>

#include <fmt/core.h>

#include <array>

namespace batchnet {
namespace {

[[noreturn]] void fail(const std::filesystem::path& path, std::string cause, std::string remedy) {
    throw InputError(
        Problem{.file = path.string(), .cause = std::move(cause), .remedy = std::move(remedy)});
}

void checkSize(const std::filesystem::path& path, std::int64_t size, std::int64_t maxSize) {
    if (size > maxSize) {
        fail(path, fmt::format("The file is larger than the limit of {} MB.", maxSize / 1'000'000),
             "Check that it is the right file, or split the work into smaller parts.");
    }
}

[[noreturn]] void failToRead(const std::filesystem::path& path, const QFile& file) {
    fail(path, fmt::format("The file cannot be read: {}.", file.errorString().toStdString()),
         "Check that you may read it, and that no other program has locked it.");
}

} // namespace

std::string readFile(const std::filesystem::path& path, std::int64_t maxSize) {
    const QFileInfo info(path);
    if (!info.exists()) {
        fail(path, "There is no such file.", "Check the spelling of the path.");
    }
    if (info.isDir()) {
        fail(path, "This is a folder, not a file.", "Name a file.");
    }
    checkSize(path, info.size(), maxSize);
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) {
        failToRead(path, file);
    }
    // Read in pieces, because a pipe does not know its size.
    std::string bytes;
    bytes.reserve(info.size());
    std::array<char, 16384> piece{};
    while (const qint64 count = file.read(piece.data(), piece.size())) {
        if (count < 0) {
            failToRead(path, file);
        }
        checkSize(path, std::ssize(bytes) + count, maxSize);
        bytes.append(piece.data(), count);
    }
    return bytes;
}

void writeFile(const std::filesystem::path& path, std::string_view bytes) {
    const QFileInfo info(path);
    if (info.isDir()) {
        fail(path, "This is a folder, not a file.", "Name a file to write.");
    }
    if (info.exists() && !info.isFile()) {
        // Saving renames a new file into place, which would remove a device or a pipe.
        fail(path, "This is not an ordinary file.", "Name a file to write.");
    }
    if (!QFileInfo(info.absolutePath()).isDir()) {
        fail(path, "The folder for this file does not exist.",
             "Create the folder, or choose another one.");
    }
    QSaveFile file(info.filePath());
    if (!file.open(QIODevice::WriteOnly) ||
        file.write(bytes.data(), static_cast<qint64>(bytes.size())) != std::ssize(bytes) ||
        !file.flush() || !file.commit()) {
        fail(path, fmt::format("The file cannot be written: {}.", file.errorString().toStdString()),
             "Check that you may write there and that the disk has room, or choose another place.");
    }
}

} // namespace batchnet
