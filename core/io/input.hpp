// From a file and what-if changes to what a command works on.
#pragma once

#include "core/io/source.hpp"
#include "core/methods/model.hpp"

#include <optional>
#include <string>
#include <vector>

namespace batchnet {

/// Does the work, and adds what it throws to `problems`, so that all can be reported at once.
template <typename Work>
void attempt(Problems& problems, Work work) {
    try {
        work();
    } catch (const InputError& error) {
        problems.insert(problems.end(), error.problems().begin(), error.problems().end());
    }
}

struct Overrides {
    std::vector<std::string> orders;      ///< Each is `NAME=QUANTITY`.
    std::optional<std::string> storage;   ///< `uis`, `nis` or `zw`.
    std::optional<std::string> tokenSize; ///< A volume; see `withTokenSize`.
    std::optional<std::string> precision; ///< A volume; see `withPrecision`.
};

/// Makes the changes that it can, and returns an error for each of the others.
Problems applyOverrides(const Overrides& overrides, Source& source);

/// All that is wrong with tables of any kind.
Problems problemsIn(const Tables& tables);

/// Throws `InputError` with all the problems if one is an error. Otherwise adds them to `warnings`.
Plant validPlant(const Tables& tables, Problems& warnings);
Model modelOf(const Source& source, BuildOptions options, Problems& warnings);

/// Throws `InputError` where the plant's net is too large to build.
const Net& requireNet(const Model& model);

} // namespace batchnet
