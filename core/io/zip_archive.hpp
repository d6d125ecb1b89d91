// Reads the parts of a ZIP file in memory, within a limit on what they unpack to.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

struct zip;

namespace batchnet {

class ZipArchive {
public:
    /// In bytes, for each part.
    static constexpr std::int64_t maxPartSize = 200'000'000;

    /// `file` is for messages. Throws `InputError`.
    ZipArchive(std::string bytes, std::string file);
    ZipArchive(const ZipArchive&) = delete;
    ZipArchive& operator=(const ZipArchive&) = delete;

    /// The name matches in any case. Empty if there is no such part. Throws `InputError`.
    std::optional<std::string> read(const std::string& name) const;

    [[noreturn]] void failAsDamaged(std::string_view reason) const;

private:
    std::string bytes_;
    std::string file_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
};

} // namespace batchnet
