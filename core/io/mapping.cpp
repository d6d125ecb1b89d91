#include "core/io/mapping.hpp"

#include "core/base/text.hpp"
#include "core/io/input.hpp"
#include "core/io/sheet_grid.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

/// Takes a flag's value apart, from the outside in: a heading may itself have `:` and `=`.
class MappingFlag {
public:
    MappingFlag(std::string_view flag, std::string_view form, std::string_view value)
        : flag_(flag), form_(form), value_(value), rest_(value) {}

    std::string_view takeTarget() {
        const std::size_t equals = requireFound(rest_.rfind('='));
        const std::string_view target = trim(rest_.substr(equals + 1));
        rest_ = rest_.substr(0, equals);
        return target;
    }

    std::string_view takeScope() {
        const std::size_t colon = requireFound(rest_.find(':'));
        const std::string_view scope = rest_.substr(0, colon);
        rest_.remove_prefix(colon + 1);
        return scope;
    }

    std::string rest() const {
        requireFound(tidy(rest_).empty() ? std::string_view::npos : 0);
        return tidy(rest_);
    }

    std::string table(std::string_view name) const {
        if (const std::optional<std::string_view> known = knownTable(name)) {
            return std::string(*known);
        }
        failAsUnknown("table", name, tableNames());
    }

    std::string column(std::string_view table, std::string_view name) const {
        if (const Column* known = knownColumn(table, name)) {
            return std::string(known->name);
        }
        failAsUnknown("column", name, headingsOf(table));
    }

private:
    std::size_t requireFound(std::size_t at) const {
        if (at == std::string_view::npos) {
            throw InputError(
                Problem{.cause = fmt::format("{} {} is incomplete.", flag_, inQuotes(value_)),
                        .remedy = fmt::format("Write it as {}.", form_)});
        }
        return at;
    }

    [[noreturn]] void failAsUnknown(std::string_view kind, std::string_view name,
                                    std::span<const std::string_view> known) const {
        throw InputError(Problem{.cause = fmt::format("{} {}: there is no {} {}.", flag_,
                                                      inQuotes(value_), kind, inQuotes(name)),
                                 .remedy = fmt::format("Use one of {}.", join(known, ", "))});
    }

    std::string_view flag_;
    std::string_view form_;
    std::string_view value_;
    std::string_view rest_;
};

std::string forShell(std::string_view word) {
    std::string text = "'";
    for (const char c : word) {
        text += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
    return text + "'";
}

} // namespace

Mapping parseMapping(std::span<const std::string> tables, std::span<const std::string> columns,
                     Problems& problems) {
    Mapping mapping;
    for (const std::string& value : tables) {
        attempt(problems, [&] {
            MappingFlag flag("--table", "NAME=TABLE, such as Jobs=orders", value);
            const std::string_view target = flag.takeTarget();
            mapping.tables[flag.rest()] = target.empty() ? "" : flag.table(target);
        });
    }
    for (const std::string& value : columns) {
        attempt(problems, [&] {
            MappingFlag flag("--column", "TABLE:HEADING=COLUMN, such as orders:Qty=quantity",
                             value);
            const std::string_view target = flag.takeTarget();
            const std::string table = flag.table(flag.takeScope());
            mapping.columns[table][flag.rest()] = target.empty() ? "" : flag.column(table, target);
        });
    }
    return mapping;
}

std::string flagsOf(const Mapping& mapping) {
    std::vector<std::string> flags;
    flags.reserve(mapping.tables.size());
    for (const auto& [name, table] : mapping.tables) {
        flags.push_back("--table " + forShell(fmt::format("{}={}", name, table)));
    }
    for (const auto& [table, headings] : mapping.columns) {
        for (const auto& [heading, column] : headings) {
            flags.push_back("--column " +
                            forShell(fmt::format("{}:{}={}", table, heading, column)));
        }
    }
    return join(flags, " ");
}

} // namespace batchnet
