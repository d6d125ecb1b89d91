// The commands. Each prints its result, or throws `InputError` with all that is wrong.
#pragma once

#include "app/batchnet_flags.hpp"

#include <string_view>

namespace batchnet::cli {

enum class Exit { Done = 0, Failed = 1, BadInput = 2 };

Exit schedule(const Flags& flags);
Exit compare(const Flags& flags);
/// What `compare` does with `--sweep`.
Exit sweep(const Flags& flags);
/// What `compare` does with `--scenarios`.
Exit scenarios(const Flags& flags);
Exit robustness(const Flags& flags);
Exit fit(const Flags& flags);
Exit check(const Flags& flags);
Exit explain(const Flags& flags);
Exit analyse(const Flags& flags);
Exit convert(const Flags& flags);
Exit makeTemplate(const Flags& flags);

/// To standard output. Throws `InputError` if that fails.
void print(std::string_view text);
/// To standard error.
void report(const Problems& problems);

/// Reports why a command has failed.
Exit failed(const Flags& flags, std::string reason);
/// Throws if one of the problems is an error, and otherwise prints them.
void settle(const Problems& problems);
/// Empty if the file cannot be read.
std::optional<Source> open(const Flags& flags, Problems& problems);
/// `problems` are those of the flags, to be reported together with the file's.
Model openModel(const Flags& flags, Problems problems);
/// The same, for a file that `open` has tried.
Model settledModel(const Flags& flags, const std::optional<Source>& source, Problems problems);

} // namespace batchnet::cli
