// Times the real program, and keeps count of the targets that it misses.
#pragma once

#include <nlohmann/json.hpp>

#include <string>
#include <vector>

namespace batchnet::bench {

using Arguments = std::vector<std::string>;

struct Timing {
    double seconds = 0;   ///< The median, from the start of the process to its end.
    double megabytes = 0; ///< The peak resident size.
    std::string output;
};

/// Runs a command in a folder. Throws if it fails.
Timing timeOf(const Arguments& command, const std::string& folder, int runs);

struct Measurement {
    double seconds = 0;
    double megabytes = 0;
    nlohmann::json output;
};

/// Runs `batchnet` in the checkout, with `--json` added.
Measurement measure(Arguments arguments, int runs = 5);

/// Empty if the target is met; otherwise a mark for the row, and the benchmark will fail.
std::string mark(bool met);
int missedCount();

void amountTables();
void automataTables();
void comparingSpeed();
void editorSpeed();
void hybridTables();
void replanningSpeed();
void networkTables();
void ruleSpeed();
void searchTables();
void stateSpaceSpeed();
void tableSpeed();

} // namespace batchnet::bench
