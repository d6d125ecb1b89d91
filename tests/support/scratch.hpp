// A folder for one test's files, removed afterwards.
#pragma once

#include "core/io/files.hpp"

#include <QDir>
#include <QTemporaryDir>

namespace batchnet::test {

class Scratch {
public:
    std::string path(std::string_view name) const {
        return (QDir(folder_.path()).filesystemPath() / name).string();
    }

    /// Returns the file's path.
    std::string write(std::string_view name, std::string_view bytes) const {
        writeFile(path(name), bytes);
        return path(name);
    }

    std::string read(std::string_view name) const { return readFile(path(name)); }
    bool has(std::string_view name) const { return std::filesystem::exists(path(name)); }

private:
    QTemporaryDir folder_;
};

/// The message of the `InputError` that the work throws.
template <typename Work>
std::string refusalOf(Work work) {
    try {
        work();
    } catch (const InputError& error) {
        return error.what();
    }
    return "not refused";
}

} // namespace batchnet::test
