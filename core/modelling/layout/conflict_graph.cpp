// Lays out each connected part of the conflict graph by itself, and sets the parts on shelves.
#include "core/base/random.hpp"
#include "core/modelling/layout/block.hpp"
#include "core/modelling/layout/figure.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>

namespace batchnet {
namespace {

using namespace layout;
using Spot = std::complex<double>;
using Spots = std::vector<Spot>;
using Neighbours = std::vector<Indices>;

constexpr double spacing = 10;
constexpr double partGap = 22;
/// Stress takes time in the square of this; a larger part becomes a sunflower.
constexpr std::size_t mostForStress = 400;
constexpr std::size_t mostOnRing = 12;

/// The nodes in the order in which they are reached, each with its distance in `steps`.
Indices reach(const Neighbours& neighbours, std::size_t start, std::vector<int>& steps) {
    Indices reached{start};
    steps[start] = 0;
    for (std::size_t i = 0; i < reached.size(); ++i) {
        for (const std::size_t next : neighbours[reached[i]]) {
            if (steps[next] < 0) {
                steps[next] = steps[reached[i]] + 1;
                reached.push_back(next);
            }
        }
    }
    return reached;
}

Spots ring(std::size_t count) {
    const double angle = 2 * std::numbers::pi / static_cast<double>(count);
    const double radius = count > 1 ? 0.5 / std::sin(angle / 2) : 0;
    Spots spots;
    for (std::size_t i = 0; i < count; ++i) {
        spots.push_back(-std::polar(radius, angle * static_cast<double>(i)));
    }
    return spots;
}

Spots sunflower(std::size_t count) {
    constexpr double goldenAngle = 2 * std::numbers::pi * (2 - std::numbers::phi);
    Spots spots;
    for (std::size_t i = 0; i < count; ++i) {
        const auto turn = static_cast<double>(i);
        spots.push_back(std::polar(0.6 * std::sqrt(turn + 0.5), goldenAngle * turn));
    }
    return spots;
}

struct Spring {
    std::size_t one = 0;
    std::size_t other = 0;
    double length = 0;
};

std::vector<Spring> springsOf(const Neighbours& neighbours) {
    std::vector<Spring> springs;
    for (std::size_t one = 0; one < neighbours.size(); ++one) {
        std::vector<int> steps(neighbours.size(), -1);
        reach(neighbours, one, steps);
        for (std::size_t other = 0; other < one; ++other) {
            springs.push_back({one, other, static_cast<double>(steps[other])});
        }
    }
    return springs;
}

/// Moves two spots this share of the way to being `length` apart.
void pull(Spot& one, Spot& other, double length, double share) {
    const Spot apart = one == other ? Spot(1e-3, 1e-3) : one - other;
    const Spot move = apart * (share * (1 - length / std::sqrt(std::norm(apart))) / 2);
    one -= move;
    other += move;
}

/// Lowers the stress by stochastic descent: one spring at a time, in steps that shrink.
Spots relaxed(std::size_t count, std::vector<Spring>& springs, Random& random) {
    constexpr int rounds = 60;
    constexpr double lastStep = 0.01;
    const double longest = std::ranges::max(springs, {}, &Spring::length).length;
    const double decay = std::pow(lastStep / (longest * longest), 1.0 / rounds);
    Spots spots = sunflower(count);
    double step = longest * longest;
    for (int round = 0; round < rounds; ++round, step *= decay) {
        for (std::size_t i = springs.size(); i > 1; --i) {
            std::swap(springs[i - 1], springs[random.next() % i]);
        }
        for (const auto& [one, other, length] : springs) {
            pull(spots[one], spots[other], length, std::min(step / (length * length), 1.0));
        }
    }
    return spots;
}

double stressOf(const Spots& spots, const std::vector<Spring>& springs) {
    double stress = 0;
    for (const auto& [one, other, length] : springs) {
        stress += std::pow(std::abs(spots[one] - spots[other]) / length - 1, 2);
    }
    return stress;
}

/// Turns the longest extent level, with the first node in the top left quarter.
void orient(Spots& spots) {
    const Spot centre = std::reduce(spots.begin(), spots.end()) / static_cast<double>(spots.size());
    Spot moment;
    for (Spot& spot : spots) {
        spot -= centre;
        moment += spot * spot;
    }
    const Spot turn = std::polar(1.0, -std::arg(moment) / 2);
    const Spot first = spots.front() * turn;
    for (Spot& spot : spots) {
        spot *= turn;
        spot = {first.real() > 0 ? -spot.real() : spot.real(),
                first.imag() > 0 ? -spot.imag() : spot.imag()};
    }
}

/// Pushes apart the spots that are nearer than 1.
void separate(Spots& spots, const std::vector<Spring>& springs) {
    constexpr int rounds = 80;
    for (int round = 0; round < rounds; ++round) {
        for (const Spring& spring : springs) {
            if (std::norm(spots[spring.one] - spots[spring.other]) < 1) {
                pull(spots[spring.one], spots[spring.other], 1, 1);
            }
        }
    }
}

/// For a connected graph. No two spots are much nearer than 1.
Spots spotsOf(const Neighbours& neighbours) {
    const std::size_t count = neighbours.size();
    if (count > mostForStress) {
        return sunflower(count);
    }
    const auto knowsAll = [&](const Indices& others) { return others.size() + 1 == count; };
    if (count <= mostOnRing && std::ranges::all_of(neighbours, knowsAll)) {
        return ring(count);
    }
    std::vector<Spring> springs = springsOf(neighbours);
    Random random(1);
    Spots best = relaxed(count, springs, random);
    for (std::size_t tries = std::min<std::size_t>(mostForStress / count / 2, 8); tries > 0;
         --tries) {
        Spots spots = relaxed(count, springs, random);
        best = stressOf(spots, springs) < stressOf(best, springs) ? std::move(spots) : best;
    }
    orient(best);
    // The more neighbours the nodes have, the more room their edges need.
    const auto edges = static_cast<double>(std::ranges::count(springs, 1.0, &Spring::length));
    for (Spot& spot : best) {
        spot *= std::sqrt(std::max(edges / static_cast<double>(count), 1.0));
    }
    separate(best, springs);
    return best;
}

/// The least scale at which no two boxes of that size overlap.
double scaleFor(Spots spots, double width, double height) {
    std::ranges::sort(spots, {}, [](Spot spot) { return spot.real(); });
    double scale = std::max(width, height);
    for (std::size_t i = 0; i < spots.size(); ++i) {
        for (std::size_t j = i + 1;
             j < spots.size() && (spots[j] - spots[i]).real() * scale < width; ++j) {
            const Spot apart = spots[j] - spots[i];
            scale = std::max(
                scale, 1 / std::max({apart.real() / width, std::abs(apart.imag()) / height, 1e-4}));
        }
    }
    return scale;
}

struct Part {
    Indices members; ///< Sorted.
    double width = 0;
    double height = 0;
};

/// Puts the members' triangles in place, with the part's top left corner at the origin.
Part partOf(Indices members, const Neighbours& neighbours, Figure& figure) {
    std::ranges::sort(members);
    const auto triangle = [&](std::size_t i) -> Figure::Triangle& {
        return figure.operations[static_cast<TriangleId>(members[i])];
    };
    Neighbours within(members.size());
    double width = 0;
    double height = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
        for (const std::size_t other : neighbours[members[i]]) {
            within[i].push_back(std::ranges::lower_bound(members, other) - members.begin());
        }
        width = std::max(width, triangle(i).bounds().width);
        height = std::max(height, triangle(i).bounds().height);
    }
    const Spots spots = spotsOf(within);
    const double scale = scaleFor(spots, width + spacing, height + spacing);
    const auto [left, right] = std::ranges::minmax(spots, {}, [](Spot s) { return s.real(); });
    const auto [top, bottom] = std::ranges::minmax(spots, {}, [](Spot s) { return s.imag(); });
    for (std::size_t i = 0; i < members.size(); ++i) {
        triangle(i).moveBy({(spots[i] - left).real() * scale + width / 2,
                            (spots[i] - top).imag() * scale + triangle(i).shape.height / 2});
    }
    return {std::move(members), (right - left).real() * scale + width,
            (bottom - top).imag() * scale + height};
}

void shelve(std::vector<Part>& parts, Figure& figure) {
    std::ranges::stable_sort(parts, std::greater(), &Part::height);
    double area = 0;
    double pageWidth = 0;
    for (const Part& part : parts) {
        area += (part.width + partGap) * (part.height + partGap);
        pageWidth = std::max(pageWidth, part.width);
    }
    pageWidth = std::max(pageWidth, 1.35 * std::sqrt(area));
    Point corner;
    for (const Part& part : parts) {
        if (corner.x + part.width > pageWidth) {
            corner = {0, figure.height + partGap};
        }
        for (const std::size_t member : part.members) {
            figure.operations[static_cast<TriangleId>(member)].moveBy(corner);
        }
        figure.width = std::max(figure.width, corner.x + part.width);
        figure.height = std::max(figure.height, corner.y + part.height);
        corner.x += part.width + partGap;
    }
}

} // namespace

Figure layOutConflicts(const Plant& plant, const OperationDiagram& diagram) {
    Figure figure{.operations = trianglesOf(plant, diagram)};
    Neighbours neighbours(diagram.operations.size());
    for (const OperationDiagram::Conflict& conflict : diagram.conflicts) {
        neighbours[indexOf(conflict.first)].push_back(indexOf(conflict.second));
        neighbours[indexOf(conflict.second)].push_back(indexOf(conflict.first));
    }
    std::vector<Part> parts;
    std::vector<int> steps(neighbours.size(), -1);
    for (std::size_t node = 0; node < neighbours.size(); ++node) {
        if (steps[node] < 0) {
            parts.push_back(partOf(reach(neighbours, node, steps), neighbours, figure));
        }
    }
    shelve(parts, figure);

    const auto centroidOf = [&](TriangleId id) {
        const Figure::Box& shape = figure.operations[id].shape;
        return Point{shape.centre.x, shape.centre.y + shape.height / 6};
    };
    for (const OperationDiagram::Conflict& conflict : diagram.conflicts) {
        figure.lines.push_back({centroidOf(conflict.first), centroidOf(conflict.second)});
    }
    return figure;
}

} // namespace batchnet
