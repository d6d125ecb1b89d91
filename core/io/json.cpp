#include "core/io/json.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"

#include <QStringDecoder>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace batchnet::json {
namespace {

constexpr std::size_t maxDepth = 100;
constexpr std::size_t maxValues = 20'000'000;

std::string toUtf8(std::string_view bytes) {
    const auto encoding = QStringConverter::encodingForData(bytes, u'{');
    if (encoding.value_or(QStringConverter::Utf8) == QStringConverter::Utf8) {
        return std::string(bytes);
    }
    return QString(QStringDecoder(*encoding)(QByteArrayView(bytes))).toStdString();
}

/// Builds the tree from the parser's events.
class Builder : public nlohmann::json_sax<nlohmann::json> {
public:
    Builder(std::string_view text, const std::string& file) : text_(text), file_(file) {}

    Value root() { return std::move(open_.front().children.front()); }

    bool null() override { return add(Kind::Null, "null"); }
    bool boolean(bool value) override { return add(Kind::Boolean, json::boolean(value)); }
    bool number_integer(number_integer_t n) override { return addNumber(std::to_string(n)); }
    bool number_unsigned(number_unsigned_t n) override { return addNumber(std::to_string(n)); }
    bool number_float(number_float_t /*value*/, const string_t& text) override {
        // The parser hands over the decimal mark of the C locale in force.
        std::string digits = text;
        std::ranges::replace(digits, ',', '.');
        return addNumber(std::move(digits));
    }
    bool string(string_t& text) override { return add(Kind::String, text); }
    bool binary(binary_t& /*bytes*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(Kind::Object); }
    bool start_array(std::size_t /*size*/) override { return open(Kind::List); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        key_ = name;
        return true;
    }

    bool end_object() override {
        std::vector<std::string_view> keys;
        for (const Value& member : open_.back().children) {
            keys.emplace_back(member.key);
        }
        std::ranges::sort(keys);
        if (const auto twice = std::ranges::adjacent_find(keys); twice != keys.end()) {
            fail(0, fmt::format("An object has {} twice.", inQuotes(*twice)), "Keep one of them.");
        }
        return close();
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        const std::string_view before = text_.substr(0, std::max<std::size_t>(position, 1) - 1);
        // The library's message is "[id] parse error at ...: syntax error ... - reason; last read".
        std::string_view reason = error.what();
        const std::size_t dash = reason.find(" - ");
        reason.remove_prefix(dash == std::string_view::npos ? reason.find("] ") + 2 : dash + 3);
        fail(static_cast<int>(std::ranges::count(before, '\n')) + 1,
             fmt::format("The JSON is malformed at character {}: {}.",
                         before.size() - (before.rfind('\n') + 1) + 1,
                         reason.substr(0, std::min<std::size_t>(reason.find("; last read"), 100))),
             "Correct it there, or write the file again.");
    }

private:
    using Kind = Value::Kind;

    [[noreturn]] void fail(int line, std::string cause, std::string remedy) const {
        throw InputError(Problem{
            .file = file_, .row = line, .cause = std::move(cause), .remedy = std::move(remedy)});
    }

    Value make(Kind kind, std::string text) {
        if (open_.size() > maxDepth || ++count_ > maxValues) {
            fail(0,
                 fmt::format("The JSON is beyond the limit of {} values, nested {} deep.",
                             maxValues, maxDepth),
                 "Check that it is the right file.");
        }
        return {kind, std::move(text), std::exchange(key_, {})};
    }

    bool add(Kind kind, std::string text) {
        open_.back().children.push_back(make(kind, std::move(text)));
        return true;
    }

    bool addNumber(std::string digits) { return add(Kind::Number, std::move(digits)); }

    bool open(Kind kind) {
        open_.push_back(make(kind, {}));
        return true;
    }

    bool close() {
        Value done = std::move(open_.back());
        open_.pop_back();
        open_.back().children.push_back(std::move(done));
        return true;
    }

    std::string_view text_;
    const std::string& file_;
    std::vector<Value> open_{Value()}; ///< The first holds the root.
    std::string key_;
    std::size_t count_ = 0;
};

std::string joinMembers(const Members& members, std::string_view separator) {
    std::string text;
    for (const auto& [key, value] : members) {
        text += fmt::format("{}{}: {}", text.empty() ? "" : separator, string(key), value);
    }
    return text;
}

} // namespace

const Value* Value::find(std::string_view name) const {
    const auto found = std::ranges::find(children, name, &Value::key);
    return found == children.end() || found->kind == Kind::Null ? nullptr : &*found;
}

Value parse(std::string_view bytes, const std::string& file) {
    const std::string_view first = bytes.substr(0, bytes.find('\n'));
    if (first.find(',') != std::string_view::npos &&
        first.find_first_of("{[") == std::string_view::npos) {
        throw InputError(
            Problem{.file = file,
                    .cause = "This looks like CSV, but JSON is needed.",
                    .remedy = "Write a schedule with `batchnet schedule -o FILE.json`."});
    }
    const std::string text = toUtf8(bytes);
    Builder builder(text, file);
    nlohmann::json::sax_parse(text, &builder);
    return builder.root();
}

Text boolean(bool value) {
    return value ? "true" : "false";
}

Text string(std::string_view text) {
    return nlohmann::json(text).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

Text number(Time time) {
    return time.toString();
}

Text number(double value) {
    return std::isfinite(value) ? fmt::format("{}", value) : null;
}

Text object(const Members& members) {
    return "{" + joinMembers(members, ", ") + "}";
}

Text list(std::span<const Text> items) {
    return "[" + join(items, ", ") + "]";
}

Text longList(std::span<const Text> items) {
    return items.empty() ? "[]" : "[\n    " + join(items, ",\n    ") + "\n  ]";
}

std::string document(const Members& members) {
    return "{\n  " + joinMembers(members, ",\n  ") + "\n}\n";
}

} // namespace batchnet::json
