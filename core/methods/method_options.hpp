// The options that only some methods read. Flags, the options dialog and sweeps come from this
// list.
#pragma once

#include "core/base/problem.hpp"
#include "core/methods/registry.hpp"

namespace batchnet {

struct MethodOption {
    enum class Kind { Number, Choice, Name };

    std::string_view name;     ///< As its flag has it, such as `global-width`.
    std::string_view help;     ///< A phrase.
    std::string_view fallback; ///< Its value where none is given; may be empty for a `Name`.
    Kind kind = Kind::Number;
    int least = 1; ///< Of a `Number`, which is whole.
    int most = 1'000'000;
    std::vector<std::string_view> choices; ///< Of a `Choice`.
    /// What a `Name` may be in that model.
    std::vector<std::string> (*names)(const Model&) = nullptr;
};

std::span<const MethodOption> methodOptions();
/// Null for an unknown name.
const MethodOption* findMethodOption(std::string_view name);

/// Throws `InputError` for a text that is not one of the option's values.
void setOption(RunOptions& options, const MethodOption& option, std::string_view text);

/// The value as `setOption` reads it. `name` must be that of an option.
std::string optionText(const RunOptions& options, std::string_view name);
/// The value of a `Number`, or the position of a `Choice`.
int optionNumber(const RunOptions& options, std::string_view name);

/// The problem with a name of some `kind` that is none of the `known`, which are at least one.
Problem unknownName(std::string_view kind, std::string_view name,
                    std::span<const std::string_view> known);

} // namespace batchnet
