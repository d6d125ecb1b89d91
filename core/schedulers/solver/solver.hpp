// A clause-learning solver over integer bounds, with conditional difference constraints built in
// (lazy clause generation; Ohrimenko et al., and Bit-Monnot for the differences).
#pragma once

#include "core/base/id.hpp"
#include "core/schedulers/solver/activities.hpp"

#include <memory>
#include <span>
#include <vector>

namespace batchnet::solver {

class Solver;

/// A constraint with reasoning of its own.
class Propagator {
public:
    virtual ~Propagator() = default;
    /// Returns false as soon as `infer` or `fail` has.
    virtual bool propagate(Solver& solver) = 0;
};

class Solver {
public:
    Solver();

    Side addVariable(Value low, Value high);
    /// Only a flag that `isChoice` is ranked for deciding.
    Literal addFlag(bool isChoice);
    /// Where `guard`, a flag, holds, `to` is at least `from` plus `weight`. During a search, the
    /// guard must be new.
    void addArc(Side from, Side to, Value weight, Literal guard = always);
    /// No two literals may share a side. During a search, it may prune less than it could.
    void addClause(std::span<const Literal> literals);
    void addClause(std::initializer_list<Literal> literals) {
        addClause({literals.begin(), literals.end()});
    }
    /// It runs whenever one of these sides has risen.
    void addPropagator(std::unique_ptr<Propagator> propagator, std::span<const Side> watched);

    Value low(Side side) const { return lows_[side]; }
    Value high(Side side) const { return -lows_[-side]; }
    bool holds(Literal literal) const { return lows_[literal.side] >= literal.bound; }
    bool isOpen(Literal literal) const { return !holds(literal) && !holds(!literal); }

    /// For propagators. The premises hold, and together imply the literal, or contradict.
    bool infer(Literal literal, std::span<const Literal> premises);
    bool fail(std::span<const Literal> premises);

    /// Returns false at a conflict, and then `learn` must follow.
    bool propagate();
    void decide(Literal literal);
    /// Backs up from the conflict. Returns false once it is proved that there is no solution.
    bool learn();
    /// Takes back all decisions. Before the next, propagators run whether or not a side has risen.
    void restart();
    Activities& activities() { return activities_; }

private:
    static constexpr int none = -1;

    struct Arc {
        Side to{};
        Side guard{};
        Value weight = 0;
    };
    struct Guarded {
        Side from{};
        Side to{};
        Value weight = 0;
    };
    struct Watch {
        Value threshold = 0; ///< The watched literal is false once the side has reached this.
        Literal blocker;
        int clause = 0;
    };
    struct Clause {
        std::size_t first = 0;
        int size = 0;
        int levels = 0; ///< 0 for one that is never forgotten.
        std::uint64_t lastUse = 0;
    };

    struct Reason {
        enum class Kind : std::uint8_t { Decision, Clause, Arc, Premises };
        Kind kind = Kind::Decision;
        int first = 0;     ///< The clause, the arc's source, or the first premise.
        int second = 0;    ///< The arc's guard, or the number of premises.
        int parent = none; ///< The event of the arc's source.
        Value weight = 0;
    };
    struct Event {
        Side side{};
        int previous = none; ///< Of the same side.
        int level = 0;
        Value was = 0;
        Value bound = 0;
        Reason reason;
    };
    struct Level {
        std::size_t events = 0;
        std::size_t premises = 0;
    };
    struct Variable {
        bool isFlag = false;
        bool isChoice = false;
    };

    const Variable& variableOf(Side side) const { return variables_[indexOf(side) / 2]; }
    std::span<Literal> literalsOf(int clause) {
        return std::span(literals_).subspan(clauses_[clause].first, clauses_[clause].size);
    }
    int level() const { return static_cast<int>(levels_.size()); }

    bool raise(Literal literal, const Reason& reason);
    bool push(Side from, Side to, Value weight, Side guard);
    bool closesCycle(Side from, Side to, Value weight, Side guard);
    bool followArcs(Side side);
    bool visitWatches(Side side);
    int attach(std::span<const Literal> literals, int levels);
    void watch(int clause, Literal literal, Literal blocker);
    void backUpTo(int target);

    void explain(Literal literal, const Reason& reason, std::vector<Literal>& premises);
    int eventOf(Literal literal) const;
    void involve(Literal literal, int conflictLevel, int& open);
    bool isImplied(int event, Value bound, int depth);
    void minimise();
    void forget();

    std::vector<Variable> variables_;
    IdVector<Side, Value> lows_;
    IdVector<Side, int> lastEvents_;
    IdVector<Side, std::vector<Arc>> arcs_;
    IdVector<Side, std::vector<Guarded>> guarded_;
    IdVector<Side, std::vector<Watch>> watches_;
    IdVector<Side, std::vector<int>> listeners_;
    std::vector<Clause> clauses_;
    std::vector<Literal> literals_;
    std::vector<std::unique_ptr<Propagator>> propagators_;
    std::vector<std::uint8_t> woken_;
    Activities activities_;

    std::vector<Event> trail_;
    std::vector<Literal> premises_;
    std::vector<Level> levels_;
    std::size_t head_ = 0;      ///< The first event that is not yet propagated.
    std::size_t waveStart_ = 0; ///< The first event of the running propagation.
    bool refuted_ = false;

    std::vector<Literal> conflict_; ///< Literals that hold and cannot all hold.
    std::vector<Value> needed_;     ///< For each event, the bound that the conflict needs of it.
    std::vector<int> involved_;
    std::vector<int> kept_;
    std::vector<std::uint64_t> listed_; ///< For each side, the last conflict whose clause has it.
    std::vector<Literal> scratch_;
    std::uint64_t conflicts_ = 0;
    std::size_t learnt_ = 0;
    std::size_t mostLearnt_ = 2000;
};

} // namespace batchnet::solver
