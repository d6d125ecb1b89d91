#include "tests/support/random_plant.hpp"

#include "core/base/random.hpp"
#include "core/plant/validation.hpp"
#include "tests/support/plants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace batchnet::test {
namespace {

class Generator {
public:
    Generator(std::uint64_t seed, PlantSize size) : random_(seed), size_(size) {}

    Tables tables() {
        for (int i = 0; i < size_.resources; ++i) {
            capacities_.push_back(random_.chance(0.65) ? 1 : random_.between(2, 4));
            resources_ += fmt::format("R{},{},{}\n", i, capacities_.back(),
                                      size_.states && i == 0 ? "a/b/c" : "");
        }
        resources_ += size_.states ? "V1,,a/b/c\nV2,,a/b/c\n" : "";
        const int products = random_.between(1, size_.products);
        for (int i = 0; i < products; ++i) {
            addProduct();
        }
        for (int i = 0; i < size_.resources; ++i) {
            addChangeoversAndDowntime(i);
        }
        if (size_.states && random_.chance(0.2)) {
            downtime_ += fmt::format("V1,1,{}\n", 2 + time());
        }
        return tablesOf({{"resources", resources_},
                         {"recipes", recipes_},
                         {"bom", bom_},
                         {"precedences", precedences_},
                         {"orders", orders_},
                         {"changeovers", changeovers_},
                         {"downtime", downtime_}});
    }

private:
    struct Made {
        std::string name;
        int operations = 0;
    };

    struct Term {
        std::string text;
        int alternatives = 1;
    };

    int time() { return random_.chance(0.1) ? 0 : random_.between(1, size_.longest); }

    std::string sometimes(double probability, int value) {
        return random_.chance(probability) ? std::to_string(value) : "";
    }

    template <typename T>
    const T& anyOf(const std::vector<T>& options) {
        return options[random_.between(0, static_cast<int>(options.size()) - 1)];
    }

    std::string demand(int resource) {
        const bool two = capacities_[resource] > 1 && random_.chance(0.2);
        return fmt::format("{}R{}", two ? "2 x " : "", resource);
    }

    Term term() {
        Term term{"", random_.chance(0.5) ? 1 : random_.between(2, 3)};
        const int first = random_.between(0, size_.resources - 1);
        for (int i = 0; i < term.alternatives; ++i) {
            const int resource = (first + i) % size_.resources;
            term.text += i == 0 ? "" : "/";
            term.text += random_.chance(0.1) ? fmt::format("({}, {})", demand(resource),
                                                           demand((resource + 1) % size_.resources))
                                             : demand(resource);
        }
        return term;
    }

    std::string states() {
        std::string cell;
        for (const char* valve : {"R0", "V1", "V2"}) {
            if (size_.states && random_.chance(0.4)) {
                cell += fmt::format("{}={};", valve, "abc"[random_.between(0, 2)]);
            }
        }
        return cell;
    }

    void addOperation(const std::string& item, int number) {
        std::vector<Term> terms;
        for (const auto& [label, held] : labels_) {
            if (random_.chance(0.35)) {
                terms.push_back({fmt::format("[{}]({})", label, held.text), held.alternatives});
            }
        }
        while (random_.chance(terms.empty() ? 0.95 : 0.2) && terms.size() < 3) {
            terms.insert(random_.chance(0.5) ? terms.begin() : terms.end(), term());
        }
        std::string cell;
        std::string durations = std::to_string(time());
        bool timed = random_.chance(0.3);
        for (const Term& part : terms) {
            cell += (cell.empty() ? "" : ", ") + part.text;
            for (int i = 1; i < part.alternatives && !timed; ++i) {
                durations += fmt::format("/{}", time());
            }
            timed |= part.alternatives > 1;
        }
        const int lot = random_.chance(0.1) ? random_.between(2, 3) : 1;
        campaign_ = std::lcm(campaign_, lot);
        const bool zeroWait = random_.chance(0.12);
        const bool stays = !terms.empty() && random_.chance(0.3);
        const char* storage = stays ? "NIS" : "";
        recipes_ += fmt::format("{},Op{},{},\"{}\",{},{},{},{}\n", item, number, durations, cell,
                                lot, zeroWait ? "ZW" : storage,
                                zeroWait ? "" : sometimes(0.2, 2 * time()), states());
    }

    void addFormula(const std::string& item, int depth) {
        std::vector<Made> parts;
        for (int i = random_.between(1, 3); i > 0; --i) {
            parts.push_back(random_.chance(0.1) ? Made{fmt::format("Raw{}", i)} : addItem(depth));
            bom_ += fmt::format("{},{},{}\n", item, parts.back().name,
                                random_.chance(0.7) ? 1 : random_.between(2, 3));
        }
        const auto operationOf = [&](const Made& part) {
            return part.operations > 0 && random_.chance(0.6)
                       ? fmt::format("Op{}", random_.between(1, part.operations))
                       : "";
        };
        for (std::size_t i = 1; i < parts.size(); ++i) {
            const std::size_t flip = random_.chance(0.3) ? 1 : 0;
            if (random_.chance(0.5)) {
                const Made& before = parts[i - 1 + flip];
                const Made& after = parts[i - flip];
                const std::string from = operationOf(before);
                const std::string to = operationOf(after);
                precedences_ += fmt::format("{},{},{},{},{},{}\n", item, before.name, from,
                                            after.name, to, sometimes(0.25, 3 * time()));
            }
        }
    }

    Made addItem(int depth) {
        const bool hasFormula = depth > 0 && random_.chance(0.4);
        Made made{fmt::format("I{}", ++itemCount_),
                  random_.between(hasFormula ? 0 : 1, size_.operations)};
        const std::map<std::string, Term> outer = labels_;
        if (random_.chance(0.35)) {
            labels_["L" + made.name] = term();
        }
        const int formulaRow = hasFormula && random_.chance(0.5) ? random_.between(1, 3) : 0;
        if (hasFormula) {
            addFormula(made.name, depth - 1);
        }
        for (int number = 1; number <= made.operations; ++number) {
            if (number == formulaRow) {
                recipes_ += made.name + ",Make,,BOM,,,,\n";
            }
            addOperation(made.name, number);
        }
        labels_ = outer;
        if (made.operations > 0) {
            workedItems_.push_back(made.name);
        }
        return made;
    }

    void addProduct() {
        campaign_ = 1;
        const Made product = addItem(size_.depth);
        for (int i = random_.chance(0.2) ? 2 : 1; i > 0; --i) {
            const int quantity = campaign_ * random_.between(1, size_.campaigns);
            const std::string release = sometimes(0.3, time());
            const std::string due = sometimes(0.7, 5 * time());
            orders_ += fmt::format("O{}-{},{},{},{},{},{}\n", product.name, i, product.name,
                                   quantity, release, due, random_.between(1, 3));
        }
    }

    void addChangeoversAndDowntime(int resource) {
        if (capacities_[resource] == 1 && !workedItems_.empty() && random_.chance(0.4)) {
            std::map<std::string, int> rows;
            for (int i = 0; i < 5; ++i) {
                const std::string from = random_.chance(0.4) ? "*" : anyOf(workedItems_);
                const std::string to = random_.chance(0.4) ? "*" : anyOf(workedItems_);
                rows[fmt::format("{},{}", from, to)] = time();
            }
            for (const auto& [sides, duration] : rows) {
                changeovers_ += fmt::format("R{},{},{}\n", resource, sides, duration);
            }
        }
        for (int end = -1; random_.chance(0.25);) {
            const int start = end + 1 + random_.between(0, 2 * size_.longest);
            end = start + 1 + time();
            downtime_ += fmt::format("R{},{},{}\n", resource, start, end);
        }
    }

    Random random_;
    PlantSize size_;
    std::vector<int> capacities_;
    std::map<std::string, Term> labels_;
    std::vector<std::string> workedItems_;
    int itemCount_ = 0;
    int campaign_ = 1;

    std::string resources_ = "resource,capacity,states\n";
    std::string recipes_ = "item,operation,duration,resources,lot,storage,max_wait,states\n";
    std::string bom_ = "item,sub_item,quantity\n";
    std::string precedences_ =
        "item,before_item,before_operation,after_item,after_operation,max_wait\n";
    std::string orders_ = "order,item,quantity,release,due,weight\n";
    std::string changeovers_ = "resource,from,to,duration\n";
    std::string downtime_ = "resource,start,end\n";
};

} // namespace

Tables randomTables(std::uint64_t seed, PlantSize size) {
    return Generator(seed, size).tables();
}

std::optional<Plant> randomPlant(std::uint64_t seed, PlantSize size) {
    return validate(randomTables(seed, size)).plant;
}

std::string show(const Tables& tables) {
    std::string text;
    for (const Table& table : tables) {
        text += fmt::format("-- {}\n", table.name);
        for (const Table::Row& row : table.rows) {
            text += fmt::format("{}\n", fmt::join(row.cells, " | "));
        }
    }
    return text;
}

} // namespace batchnet::test
