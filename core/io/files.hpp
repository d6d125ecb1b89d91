// Reads and writes whole files, so that a failure never leaves half of one.
#pragma once

#include "core/base/problem.hpp"

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace batchnet {

/// The largest file that is read, in bytes.
constexpr std::int64_t maxFileSize = 256'000'000;

/// The bytes of a file. A path that starts with `:/` is a Qt resource. Throws `InputError`.
std::string readFile(const std::filesystem::path& path, std::int64_t maxSize = maxFileSize);

/// Creates or replaces a file. Throws `InputError`, and then leaves the file as it was.
void writeFile(const std::filesystem::path& path, std::string_view bytes);

} // namespace batchnet
