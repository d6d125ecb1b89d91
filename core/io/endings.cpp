#include "core/io/endings.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"

#include <QFileInfo>

namespace batchnet {

std::string endingOf(const std::filesystem::path& path) {
    return foldCase(path.extension().string());
}

void requireWritable(const std::filesystem::path& file) {
    const auto fail = [&](const char* cause, const char* remedy) {
        throw InputError(Problem{.file = file.string(), .cause = cause, .remedy = remedy});
    };
    const QFileInfo info(file);
    const QFileInfo folder(info.absolutePath());
    if (info.isDir()) {
        fail("This is a folder, not a file.", "Name a file to write.");
    }
    if (!folder.isDir()) {
        fail("The folder for this file does not exist.", "Create it, or choose another one.");
    }
    if (!folder.isWritable() || (info.exists() && !info.isWritable())) {
        fail("You may not write this file.", "Change the permissions, or choose another place.");
    }
}

} // namespace batchnet
