#include "tests/support/networks.hpp"

#include "core/base/random.hpp"
#include "core/plant/network_validation.hpp"
#include "tests/support/plants.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

namespace batchnet::test {
namespace {

/// Draws the tasks, runs some batches of each in turn, and asks for part of what they leave.
class NetworkGenerator {
public:
    NetworkGenerator(std::uint64_t seed, NetworkSize size) : random_(seed), size_(size) {}

    Tables generate() {
        const int count = random_.between(std::max(2, size_.tasks / 2), size_.tasks);
        for (int task = 0; task < count; ++task) {
            addTask(task);
        }
        for (int place = random_.between(0, size_.places); place > 0; --place) {
            addPlace(place, count);
        }
        std::string states = "state,stock,capacity,demand\n";
        for (std::size_t i = 0; i < stocks_.size(); ++i) {
            states += fmt::format("S{},{}\n", i, cellsOf(stocks_[i], i + 1 == stocks_.size()));
        }
        std::string equipment = "resource,rate\n";
        for (const auto& [resource, rate] : rates_) {
            equipment += fmt::format("R{},{}\n", resource, rate);
        }
        return tablesOf({{"states", states},
                         {"tasks", tasks_},
                         {"arcs", arcs_},
                         {"places", places_},
                         {"equipment", equipment}});
    }

private:
    struct Stock {
        bool isFeed = false;
        Rational initial;
        Rational left;
    };

    int newState(bool isFeed) {
        stocks_.push_back({isFeed});
        return static_cast<int>(stocks_.size()) - 1;
    }

    int oldState() {
        const int last = static_cast<int>(stocks_.size()) - 1;
        return random_.chance(0.5) ? last : random_.between(0, last);
    }

    std::map<int, Rational> shares(int one, int other) {
        if (one == other) {
            return {{one, Rational(1)}};
        }
        const Rational share(1, random_.between(2, 3));
        return {{one, share}, {other, Rational(1) - share}};
    }

    void addTask(int task) {
        const int source = task == 0 || random_.chance(0.25) ? newState(true) : oldState();
        const auto inputs = shares(source, random_.chance(0.3) ? oldState() : source);
        const int side = random_.chance(0.2) ? oldState() : -1;
        const int target = task > 1 && random_.chance(0.15) ? oldState() : newState(false);
        const auto outputs = shares(target, side < 0 ? target : side);
        const Rational size(random_.between(1, 3));
        const int resource = random_.between(1, size_.resources);
        addMode(task, resource, size);
        if (size_.resources > 1 && random_.chance(0.3)) {
            addMode(task, resource % size_.resources + 1, Rational(random_.between(1, 3)));
        }
        const Rational total = size * Rational(random_.between(1, size_.batches));
        for (const auto& [state, share] : inputs) {
            arcs_ += fmt::format("S{},T{},{}\n", state, task, share.toString());
            Stock& stock = stocks_[state];
            const Rational lack = std::max(Rational(), total * share - stock.left);
            // The lack of an intermediate may be left for more batches of its maker to cover.
            stock.initial += stock.isFeed || random_.chance(0.3) ? lack : Rational();
            stock.left += lack - total * share;
        }
        for (const auto& [state, share] : outputs) {
            arcs_ += fmt::format("T{},S{},{}\n", task, state, share.toString());
            stocks_[state].left += total * share;
        }
    }

    void addMode(int task, int resource, Rational size) {
        const int duration = random_.between(1, size_.longest);
        tasks_ += fmt::format("T{},R{},{},{},{}\n", task, resource, size.toString(), duration,
                              random_.between(0, 5));
        rates_.emplace(resource, random_.between(0, 3));
    }

    void addPlace(int place, int tasks) {
        const int from = random_.between(0, tasks - 1);
        const int to = random_.between(0, tasks - 1);
        const int least = random_.chance(0.4) ? random_.between(1, 2) : 0;
        const bool isLimited = size_.maxWaits && from < to && random_.chance(0.85);
        places_ += fmt::format("P{},{},{},{}\n", place, least,
                               isLimited ? std::to_string(least + random_.between(0, 2)) : "",
                               from >= to || random_.chance(0.1) ? 1 : 0);
        arcs_ += fmt::format("T{},P{},\nP{},T{},\n", from, place, place, to);
    }

    std::string cellsOf(const Stock& stock, bool isLast) {
        if (stock.isFeed && size_.unlimitedFeeds && random_.chance(0.2)) {
            return "unlimited,,";
        }
        const Rational initial = stock.initial + Rational(stock.isFeed ? random_.between(0, 4) : 0);
        const Rational demand =
            !stock.isFeed && (isLast || random_.chance(0.6)) ? stock.left : Rational();
        const Rational capacity = std::max(initial, demand) + Rational(random_.between(0, 3));
        return fmt::format("{},{},{}", initial.toString(),
                           size_.capacities && random_.chance(0.3) ? capacity.toString() : "",
                           demand.toString());
    }

    Random random_;
    NetworkSize size_;
    std::vector<Stock> stocks_;
    std::map<int, int> rates_;
    std::string tasks_ = "task,resource,batch_size,duration,cost\n";
    std::string arcs_ = "from,to,fraction\n";
    std::string places_ = "place,min_wait,max_wait,tokens\n";
};

} // namespace

Network networkOf(const Tables& tables) {
    NetworkValidation validation = validateNetwork(tables);
    if (!validation.network) {
        throw InputError(std::move(validation.problems));
    }
    return std::move(*validation.network);
}

Network caseNetwork(std::string_view name) {
    return networkOf(caseTables(name));
}

Tables randomNetworkTables(std::uint64_t seed, NetworkSize size) {
    return NetworkGenerator(seed, size).generate();
}

std::optional<Network> randomNetwork(std::uint64_t seed, NetworkSize size) {
    return validateNetwork(randomNetworkTables(seed, size)).network;
}

} // namespace batchnet::test
