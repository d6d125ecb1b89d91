#include "core/io/schedule_json.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/io/json.hpp"
#include "core/net/tokens.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

namespace batchnet {
namespace {

using json::Value;
using Kind = Value::Kind;

constexpr int maxWhole = 1'000'000'000;

std::optional<double> numberIn(const Value& value) {
    double number = 0;
    const char* text = value.text.data();
    const bool read = value.kind == Kind::Number &&
                      std::from_chars(text, text + value.text.size(), number).ec == std::errc();
    return read ? std::optional(number) : std::nullopt;
}

/// Reads the members of one object, and reports each that is missing or unusable.
class Fields {
public:
    Fields(const Value& object, std::string place, const std::string& file, Problems& problems)
        : object_(object), place_(std::move(place)), file_(file), problems_(problems) {}

    /// Scripts often write a name such as 1001 as a number.
    std::string name(std::string_view key) {
        const Value* value = object_.find(key);
        if (value == nullptr || (value->kind != Kind::String && value->kind != Kind::Number)) {
            reject(key, value, "a name in quotes");
            return {};
        }
        return value->text;
    }

    Time time(std::string_view key) {
        const Value* value = object_.find(key);
        const bool isNumber = value != nullptr && value->kind == Kind::Number;
        const std::optional<Time> time = isNumber ? Time::parse(value->text) : std::nullopt;
        if (!time) {
            reject(key, value, "a number, without quotes, of at most " + Time::limit().toString());
        }
        return time.value_or(Time());
    }

    /// PowerShell writes a list of one as its item.
    std::vector<int> batches() {
        const Value* value = object_.find("batches");
        if (value == nullptr || (value->kind != Kind::List && value->kind != Kind::Number)) {
            reject("batches", value, "a list such as [1, 2]");
            return {};
        }
        std::vector<int> numbers;
        for (const Value& batch :
             value->kind == Kind::List ? std::span(value->children) : std::span(value, 1)) {
            numbers.push_back(whole("batches", batch, -maxWhole));
        }
        return numbers;
    }

    bool mark(std::string_view key) {
        const Value* value = object_.find(key);
        if (value != nullptr && value->kind != Kind::Boolean) {
            reject(key, value, "true or false, without quotes");
        }
        return value != nullptr && value->text == "true";
    }

    int copy() {
        const Value* value = object_.find("copy");
        return value == nullptr ? 1 : whole("copy", *value, -maxWhole);
    }

    TokenCount amount() {
        const Value* value = object_.find("amount");
        const std::optional<TokenCount> count = value != nullptr ? amountIn(*value) : 0;
        if (!count) {
            reject("amount", value, "a whole number of tokens, without quotes");
        }
        return count.value_or(0);
    }

    std::vector<std::pair<std::string, int>> resources() {
        std::vector<std::pair<std::string, int>> amounts;
        const Value* value = object_.find("resources");
        if (value != nullptr && value->kind != Kind::Object) {
            reject("resources", value, R"(an object such as {"R1": 1})");
        } else if (value != nullptr) {
            for (const Value& amount : value->children) {
                amounts.emplace_back(amount.key, whole(amount.key, amount, 0));
            }
        }
        return amounts;
    }

    /// The only one of its resources.
    std::string unit() {
        const Value* value = object_.find("resources");
        if (value == nullptr || value->kind != Kind::Object || value->children.size() != 1) {
            reject("resources", value, R"(the batch's one unit, as in {"Pan 1": 1})");
            return {};
        }
        const Value& amount = value->children.front();
        if (numberIn(amount) != 1.0) {
            reject(amount.key, &amount, "1, since a batch takes its whole unit");
        }
        return amount.key;
    }

    std::optional<double> optionalNumber(std::string_view key) {
        const Value* value = object_.find(key);
        const std::optional<double> number = value != nullptr ? numberIn(*value) : std::nullopt;
        if (value != nullptr && !number) {
            reject(key, value, "a number, without quotes");
        }
        return number;
    }

    std::optional<std::string> optionalName(std::string_view key) {
        return object_.find(key) != nullptr ? std::optional(name(key)) : std::nullopt;
    }

    bool has(std::string_view key) const { return object_.find(key) != nullptr; }

    double number(std::string_view key) {
        if (!has(key)) {
            reject(key, nullptr, "a number, without quotes");
        }
        return optionalNumber(key).value_or(0);
    }

    Claims claims() {
        Claims claims{.value = optionalNumber("value"),
                      .makespan = optionalNumber("makespan"),
                      .cost = optionalNumber("cost")};
        if (object_.find("objective") != nullptr) {
            claims.objective = name("objective");
        }
        return claims;
    }

    void reject(std::string_view key, const Value* value, std::string_view wanted) {
        problems_.push_back({.file = file_,
                             .cause = value == nullptr
                                          ? fmt::format("{} has no {}.", place_, inQuotes(key))
                                          : fmt::format("{} has {} for {}.", place_,
                                                        spelled(*value), inQuotes(key)),
                             .remedy = fmt::format("Give {}.", wanted)});
    }

private:
    static std::string spelled(const Value& value) {
        switch (value.kind) {
        case Kind::List:
            return "a list";
        case Kind::Object:
            return "an object";
        case Kind::String:
            return "the text " + inQuotes(value.text);
        default:
            return value.text;
        }
    }

    /// A batch or copy that does not exist is left to the checker, so `least` may be negative.
    int whole(std::string_view key, const Value& value, int least) {
        const std::optional<double> number = numberIn(value);
        if (!number || *number != std::floor(*number) || *number < least || *number > maxWhole) {
            reject(key, &value, fmt::format("a whole number from 1 to {}", maxWhole));
            return 0;
        }
        return static_cast<int>(*number);
    }

    const Value& object_;
    std::string place_;
    const std::string& file_;
    Problems& problems_;
};

WrittenOperation readOperation(Fields& fields) {
    return {fields.name("order"), fields.name("item"), fields.name("operation"),
            fields.batches(),     fields.copy(),       fields.time("start"),
            fields.time("end"),   fields.resources(),  fields.mark("pinned"),
            fields.mark("actual")};
}

WrittenBatch readBatch(Fields& fields) {
    return {fields.name("task"), fields.optionalName("resource"),
            fields.optionalNumber("batch_size"), fields.time("start"), fields.time("end")};
}

WrittenUnitBatch readUnitBatch(Fields& fields) {
    return {fields.unit(), fields.optionalNumber("size"), fields.time("start"),
            fields.has("end") ? std::optional(fields.time("end")) : std::nullopt};
}

WrittenFlow readFlow(Fields& fields) {
    return {fields.name("transition"), fields.time("start"), fields.time("end"),
            fields.number("rate")};
}

WrittenFiring readFiring(Fields& fields) {
    return {fields.name("transition"), fields.time("start"), fields.time("end"), fields.amount()};
}

template <typename Entry>
WrittenSchedule<Entry> readList(std::string_view bytes, const std::string& file,
                                std::string_view key, Entry (*readEntry)(Fields&)) {
    const Value root = json::parse(bytes, file);
    Problems problems;
    Fields top(root, "The schedule", file, problems);
    WrittenSchedule<Entry> schedule{.claims = top.claims()};
    const Value* list = root.find(key);
    if (list == nullptr || list->kind != Kind::List) {
        top.reject(key, list, "an object with that list, as `batchnet schedule --json` prints it");
        throw InputError(std::move(problems));
    }
    for (std::size_t i = 0; i < list->children.size(); ++i) {
        const std::string place = fmt::format("Entry {} of \"{}\"", i + 1, key);
        if (list->children[i].kind == Kind::Object) {
            Fields fields(list->children[i], place, file, problems);
            schedule.entries.push_back(readEntry(fields));
        } else {
            problems.push_back({.file = file,
                                .cause = place + " is not an object.",
                                .remedy = "Write it as `batchnet schedule --json` does."});
        }
    }
    if (!problems.empty()) {
        throw InputError(std::move(problems));
    }
    return schedule;
}

} // namespace

std::optional<std::int64_t> amountIn(const json::Value& value) {
    const std::optional<double> number = numberIn(value);
    if (!number || *number != std::floor(*number) || *number < 0 ||
        *number > static_cast<double>(maxTokenCount)) {
        return std::nullopt;
    }
    return static_cast<TokenCount>(*number);
}

WrittenSchedule<WrittenOperation> readOperations(std::string_view bytes, const std::string& file) {
    return readList(bytes, file, "operations", readOperation);
}

WrittenSchedule<WrittenBatch> readBatches(std::string_view bytes, const std::string& file) {
    return readList(bytes, file, "batches", readBatch);
}

WrittenSchedule<WrittenUnitBatch> readUnitBatches(std::string_view bytes, const std::string& file) {
    return readList(bytes, file, "operations", readUnitBatch);
}

WrittenSchedule<WrittenFlow> readFlows(std::string_view bytes, const std::string& file) {
    return readList(bytes, file, "flows", readFlow);
}

WrittenSchedule<WrittenFiring> readFirings(std::string_view bytes, const std::string& file) {
    return readList(bytes, file, "firings", readFiring);
}

} // namespace batchnet
