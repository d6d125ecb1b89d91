#include "core/continuous/hybrid/tableau.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace batchnet::hybrid {
namespace {

constexpr double slack = 1e-10;
constexpr double leastPivot = 1e-9;
/// Choosing the least index ends by itself; this only guards against rounding.
constexpr int mostPivots = 2000;

} // namespace

void Tableau::reset(std::size_t variables) {
    cells_.clear();
    basic_.clear();
    free_.resize(variables);
    std::iota(free_.begin(), free_.end(), 1);
    held_.assign(variables, false);
}

void Tableau::require(std::span<const double> form, double scale) {
    for (const double value : form) {
        cells_.push_back(value / scale);
    }
    basic_.push_back(free_.size() + basic_.size() + 1);
}

void Tableau::pivot(std::size_t leaving, std::size_t entering) {
    const std::size_t column = entering + 1;
    double* const from = row(leaving);
    const double factor = -1 / from[column];
    from[column] = -1;
    std::for_each(from, from + free_.size() + 1, [&](double& cell) { cell *= factor; });
    for (std::size_t at = 0; at < basic_.size(); ++at) {
        double* const to = row(at);
        if (const double share = to[column]; at != leaving && share != 0) {
            to[column] = 0;
            for (std::size_t each = 0; each <= free_.size(); ++each) {
                to[each] += share * from[each];
            }
        }
    }
    std::swap(basic_[leaving], free_[entering]);
}

bool Tableau::makeFeasible() {
    for (int count = 0; count < mostPivots; ++count) {
        std::optional<std::size_t> leaving;
        for (std::size_t at = 0; at < basic_.size(); ++at) {
            if (row(at)[0] < -slack && (!leaving || basic_[at] < basic_[*leaving])) {
                leaving = at;
            }
        }
        if (!leaving) {
            return true;
        }
        std::optional<std::size_t> entering;
        for (std::size_t at = 0; at < free_.size(); ++at) {
            if (row(*leaving)[at + 1] > leastPivot && (!entering || free_[at] < free_[*entering])) {
                entering = at;
            }
        }
        if (!entering) {
            return false;
        }
        pivot(*leaving, *entering);
    }
    return false;
}

void Tableau::maximise(std::span<const double> form) {
    double scale = 0;
    for (const double value : form.subspan(1)) {
        scale = std::max(scale, std::abs(value));
    }
    const auto worthOf = [&](std::size_t variable) {
        return variable < form.size() && scale > 0 ? form[variable] / scale : 0;
    };
    gains_.resize(free_.size());
    for (int count = 0; count < mostPivots; ++count) {
        std::ranges::transform(free_, gains_.begin(), worthOf);
        for (std::size_t at = 0; at < basic_.size(); ++at) {
            const double worth = worthOf(basic_[at]);
            for (std::size_t each = 0; worth != 0 && each < free_.size(); ++each) {
                gains_[each] += worth * row(at)[each + 1];
            }
        }
        std::optional<std::size_t> entering;
        for (std::size_t at = 0; at < free_.size(); ++at) {
            if (gains_[at] > leastPivot && !held_[at] &&
                (!entering || free_[at] < free_[*entering])) {
                entering = at;
            }
        }
        std::optional<std::size_t> leaving;
        double room = 0;
        for (std::size_t at = 0; entering && at < basic_.size(); ++at) {
            if (const double fall = -row(at)[*entering + 1]; fall > leastPivot) {
                const double ratio = std::max(0.0, row(at)[0]) / fall;
                if (!leaving || ratio < room || (ratio == room && basic_[at] < basic_[*leaving])) {
                    leaving = at;
                    room = ratio;
                }
            }
        }
        if (!leaving) {
            return;
        }
        row(*leaving)[0] = std::max(0.0, row(*leaving)[0]);
        pivot(*leaving, *entering);
    }
}

void Tableau::hold() {
    for (std::size_t at = 0; at < free_.size(); ++at) {
        held_[at] = held_[at] || gains_[at] < -leastPivot;
    }
}

void Tableau::read(std::vector<double>& point) const {
    point.assign(free_.size() + 1, 0);
    point[0] = 1;
    for (std::size_t at = 0; at < basic_.size(); ++at) {
        if (basic_[at] < point.size()) {
            point[basic_[at]] = std::max(0.0, cells_[at * point.size()]);
        }
    }
}

} // namespace batchnet::hybrid
