// What is wrong with an input, as data: the command line prints it, the window links it to a cell.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace batchnet {

enum class Severity { Error, Warning };

struct Problem {
    std::string file;   ///< Empty where the input did not come from a file.
    std::string table;  ///< Empty where the problem is not in a table.
    int row = 0;        ///< As a spreadsheet or editor numbers it, from 1; 0 for none.
    std::string column; ///< Empty for a whole row or table.
    std::string cause;  ///< A sentence that says what is wrong.
    std::string remedy; ///< A sentence that says what to do.
    Severity severity = Severity::Error;

    bool operator==(const Problem&) const = default;
};

using Problems = std::vector<Problem>;

bool hasErrors(const Problems& problems);

/// One line: the place, the cause and the remedy.
std::string describe(const Problem& problem);

/// Thrown where an input cannot be used, or an output cannot be written, with every reason.
class InputError : public std::runtime_error {
public:
    explicit InputError(Problems problems);
    explicit InputError(Problem problem) : InputError(Problems{std::move(problem)}) {}
    const Problems& problems() const { return problems_; }

private:
    Problems problems_;
};

} // namespace batchnet
