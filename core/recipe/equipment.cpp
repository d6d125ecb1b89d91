#include "core/recipe/equipment.hpp"

#include "core/base/text.hpp"
#include "core/plant/renaming.hpp"
#include "core/recipe/needs.hpp"
#include "core/recipe/rows.hpp"

namespace batchnet::recipe {
namespace {

void checkResourceName(const Tables& tables, const std::string& name) {
    if (const auto objection = objectionToName(tables, NameKind::Resource, name)) {
        throw BadCell(*objection);
    }
}

} // namespace

void ensureResource(Tables& tables, const std::string& name) {
    if (Book(tables).resource(tidy(name)) == nullptr) {
        addResource(tables, name);
    }
}

void addResource(Tables& tables, const std::string& name) {
    checkResourceName(tables, name);
    appendRow(ensureTable(tables, "resources"), {{"resource", tidy(name)}});
}

void setResourceCell(Tables& tables, const std::string& name, std::string_view column,
                     const std::string& text) {
    const RowIndex row = Book(tables).resource(name)->row;
    if (cellText(tables, "resources", row, column) == tidy(text)) {
        return;
    }
    if (column == "resource") {
        checkResourceName(tables, text);
    }
    retypeCell(tables, "resources", row, column, tidy(text));
}

void removeResource(Tables& tables, const std::string& name) {
    removeNeedsOf(tables, name);
    for (const std::string_view table : {"resources", "changeovers", "downtime"}) {
        removeRowsNaming(tables, table, {"resource"}, name);
    }
}

} // namespace batchnet::recipe
