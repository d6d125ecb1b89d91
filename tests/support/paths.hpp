// Where the tests find the checkout, the built programs and the optional reference material.
#pragma once

#include <filesystem>

namespace batchnet::test {

std::filesystem::path sourceDir();
std::filesystem::path programDir();

/// The reference material beside the checkout. Tests skip with a message where it is absent.
std::filesystem::path sharedDir();

} // namespace batchnet::test
