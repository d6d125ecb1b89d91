#include "tests/support/paths.hpp"

namespace batchnet::test {

std::filesystem::path sourceDir() {
    return SOURCE_DIR;
}

std::filesystem::path programDir() {
    return PROGRAM_DIR;
}

std::filesystem::path sharedDir() {
    return sourceDir().parent_path() / "shared";
}

} // namespace batchnet::test
