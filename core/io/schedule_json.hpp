// Reads the JSON of a schedule as it is written, with its names not yet looked up.
#pragma once

#include "core/io/json.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace batchnet {

struct WrittenOperation {
    std::string order;
    std::string item;
    std::string operation;
    std::vector<int> batches;
    int copy = 1;
    Time start;
    Time end;
    std::vector<std::pair<std::string, int>> resources;
    bool pinned = false;
    bool actual = false;
};

struct WrittenBatch {
    std::string task;
    std::optional<std::string> resource; ///< These two are needed only to tell modes apart.
    std::optional<double> size;
    Time start;
    Time end;
};

/// Of a line.
struct WrittenUnitBatch {
    std::string unit;
    std::optional<double> size;
    Time start;
    std::optional<Time> end;
};

struct WrittenFlow {
    std::string name; ///< Of a stage or a transition.
    Time start;
    Time end;
    double rate = 0;
};

struct WrittenFiring {
    std::string transition;
    Time start;
    Time end;
    std::int64_t amount = 0; ///< 0 where none is given.
};

/// What a schedule says of itself. Each part may be left out.
struct Claims {
    std::optional<std::string> objective;
    std::optional<double> value;
    std::optional<double> makespan;
    std::optional<double> cost;
};

template <typename Entry>
struct WrittenSchedule {
    std::vector<Entry> entries;
    Claims claims;
};

/// Empty unless the value is a whole number of tokens.
std::optional<std::int64_t> amountIn(const json::Value& value);

/// `file` is for messages. All throw `InputError` with every field that is missing or unusable.
WrittenSchedule<WrittenOperation> readOperations(std::string_view bytes, const std::string& file);
WrittenSchedule<WrittenBatch> readBatches(std::string_view bytes, const std::string& file);
WrittenSchedule<WrittenUnitBatch> readUnitBatches(std::string_view bytes, const std::string& file);
WrittenSchedule<WrittenFlow> readFlows(std::string_view bytes, const std::string& file);
WrittenSchedule<WrittenFiring> readFirings(std::string_view bytes, const std::string& file);

} // namespace batchnet
