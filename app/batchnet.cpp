// The command line: declares the commands with their flags and help, and runs the one named.
#include "app/batchnet_commands.hpp"
#include "core/base/text.hpp"
#include "core/schedulers/attributes.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include <cstdio>

namespace batchnet::cli {
namespace {

constexpr const char* overview =
    R"(A plant is a folder of CSV tables, an .xlsx workbook, a .plant file or a job shop
file; a net is a PNML or .plant file.
Results go to standard output, progress and problems to standard error. The exit
status is 0 for done, 1 for no schedule or a failed check, and 2 for bad input.

Examples:
  batchnet schedule plants/dortmund --method spt
  batchnet compare plants/dairy --objective tardiness
  batchnet schedule --help)";

std::string methodList() {
    std::string text = "Methods:\n";
    for (const Method& method : methods()) {
        text += fmt::format("  {:<18}{}\n", method.name, method.summary);
    }
    text += "\nAttributes for --rule, whose least value goes first:\n";
    for (const Attribute& attribute : attributes()) {
        text += fmt::format("  {:<18}{}\n", attribute.name, attribute.summary);
    }
    return text + "\n";
}

void addValue(CLI::App& command, const char* name, const char* type,
              std::optional<std::string>& value, const std::string& help) {
    command
        .add_option_function<std::string>(
            name, [&value](const std::string& text) { value = text; }, help)
        ->type_name(type);
}

/// Takes one value each time, so that a FILE after it stays the FILE.
void addRepeatable(CLI::App& command, const char* name, const char* type,
                   std::vector<std::string>& values, const char* help) {
    command.add_option(name, values, help)
        ->type_name(type)
        ->expected(1)
        ->take_all()
        ->allow_extra_args(false);
}

void addPath(CLI::App& command, const char* name, std::string& path, const char* help) {
    command.add_option(name, path, help)->type_name("")->required();
}

void addOverrides(CLI::App& command, Flags& flags) {
    addValue(command, "--scenario", "NAME", flags.scenario,
             "Use this scenario of a .plant file in place of its base");
    addRepeatable(command, "--order", "NAME=QUANTITY", flags.overrides.orders,
                  "Make this many batches of an order, or this much of a state; may be repeated");
    addValue(command, "--storage", "uis|nis|zw", flags.overrides.storage,
             "Use this storage policy for every operation");
    addValue(command, "--token-size", "VOLUME", flags.overrides.tokenSize,
             "Count a net's variable amounts in tokens of this volume");
    addValue(command, "--precision", "VOLUME", flags.overrides.precision,
             "Draw variable amounts from stock in multiples of this volume");
    addRepeatable(command, "--table", "NAME=TABLE", flags.tables,
                  "Read this sheet or file as that table; may be repeated");
    addRepeatable(command, "--column", "TABLE:HEADING=COLUMN", flags.columns,
                  "Read this heading as that column; may be repeated");
}

void addRules(CLI::App& command, Flags& flags) {
    addValue(command, "--monitors", "held|self-loops", flags.monitors,
             "Whether a batch holds a monitor through a run of operations (default held)");
    addValue(command, "--durations", "holding|enabling", flags.durations,
             "The firing rule; enabling gives a plant's compact net");
}

void addNetFlags(CLI::App& command, Flags& flags) {
    addRules(command, flags);
    command.add_flag("--no-simplify", flags.noSimplify,
                     "Keep the net's nodes that do not affect behaviour");
}

void addJson(CLI::App& command, Flags& flags) {
    command.add_flag("--json", flags.json, "Print JSON instead of tables");
}

void addLimits(CLI::App& command, Flags& flags, const char* what) {
    addValue(
        command, "--time-limit", "SECONDS", flags.timeLimit,
        fmt::format("Stop {} after this long (default {})", what, RunOptions().timeLimit.count()));
    addValue(
        command, "--memory-limit", "MB", flags.memoryLimit,
        fmt::format("Keep at most this much of states (default {})", RunOptions().memoryLimit));
}

void addMethodOptions(CLI::App& command, Flags& flags) {
    for (const MethodOption& option : methodOptions()) {
        const std::string type = option.kind == MethodOption::Kind::Number ? "N"
                                 : option.kind == MethodOption::Kind::Name
                                     ? "NAME"
                                     : join(option.choices, "|");
        addValue(command, fmt::format("--{}", option.name).c_str(), type.c_str(),
                 flags.methodOptions[option.name],
                 option.fallback.empty()
                     ? std::string(option.help)
                     : fmt::format("{} (default {})", option.help, option.fallback));
    }
}

void addRunFlags(CLI::App& command, Flags& flags) {
    addValue(command, "--objective", "NAME", flags.objective,
             "makespan (default), or weighted completion or tardiness; cost for a network; "
             "throughput for a hybrid net");
    addLimits(command, flags, "a method");
    addValue(command, "--threads", "N", flags.threads, "Use at most N threads (default all)");
    addValue(command, "--seed", "N", flags.seed,
             fmt::format("Seed the random choices (default {})", RunOptions().seed));
    addValue(command, "--iterations", "N", flags.iterations,
             "End the optimiser after N steps on one thread, so that a seed repeats it");
    command.add_flag("--progress", flags.progress,
                     "Print a line for each improvement, also where there is no terminal");
    addMethodOptions(command, flags);
    addOverrides(command, flags);
    addNetFlags(command, flags);
    addJson(command, flags);
}

void declareSchedule(CLI::App& command, Flags& flags) {
    addPath(command, "FILE", flags.file, "A plant, or a net with a goal marking");
    command
        .add_option_function<std::string>(
            "--method", [&flags](const std::string& name) { flags.methods = {name}; },
            fmt::format("One of the methods below (default {})", methods().front().name))
        ->type_name("NAME");
    command
        .add_option_function<std::string>(
            "--rule", [&flags](const std::string& text) { flags.rules = {text}; },
            "Dispatch by an expression over the attributes below, or by a rule saved in FILE")
        ->type_name("[NAME=]EXPR");
    addRunFlags(command, flags);
    addValue(command, "--after", "TRACE", flags.after,
             "Keep the firings of a saved token game, and schedule the rest");
    addValue(command, "--from", "SCHEDULE", flags.from,
             "Replan this schedule, from JSON or a .plant file: keep its pins, and move little "
             "without gain");
    addValue(command, "--now", "T", flags.now,
             "With --from: keep what started before this time or date, and start nothing else "
             "before it");
    addValue(
        command, "-o,--output", "OUT", flags.output,
        "Also save the schedule as .xlsx, .csv, .json or .txt, its chart as .svg or .png, or a "
        "report as .pdf or .html");
    command.footer(methodList() + R"(Examples:
  batchnet schedule plants/dortmund --method spt
  batchnet schedule plants/dairy --rule 'duration / weight'
  batchnet schedule plants/chemical --method astar --order A=10 --order B=10
  batchnet schedule plants/dairy --objective tardiness -o week.csv
  batchnet schedule plants/dairy --from monday.json --now 12 -o tuesday.json
  batchnet schedule plants/dortmund --order Blue=3 --order Green=0 --json)");
}

void declareCompare(CLI::App& command, Flags& flags) {
    addPath(command, "FILE", flags.file, "A plant, or a net with a goal marking");
    addRepeatable(command, "--method", "NAME", flags.methods,
                  "Run this method as well as the rules; may be repeated");
    addRepeatable(command, "--rule", "[NAME=]EXPR", flags.rules,
                  "Add a rule: an expression over the attributes below; may be repeated");
    addValue(command, "--seeds", "N", flags.seeds,
             "Run each random method with N seeds, and keep its best (default 1)");
    addValue(command, "--differ", "RULE,RULE", flags.differ,
             "Show the first decision where two rules differ, and what each saw");
    addRepeatable(command, "--sweep", "OPTION=VALUES", flags.sweeps,
                  "Instead, run one --method with each of these values, as in depth=1,5,10 or "
                  "seed=1..8; a second --sweep gives the columns. -o also takes .svg, .png, .pdf");
    command.add_flag("--scenarios", flags.scenarios,
                     "Instead, run one --method (default best) on the plant and on each scenario");
    addRunFlags(command, flags);
    addValue(command, "-o,--output", "OUT", flags.output,
             "Also save the table as .csv, .xlsx, .json or .txt, or the plant with its rules and "
             "kept results as .plant");
    addRepeatable(command, "--keep", "[NAME=]METHOD", flags.keep,
                  "Keep that method's result in the .plant file of -o; may be repeated");
    command.footer(methodList() + R"(Examples:
  batchnet compare plants/dortmund --differ spt,lpt
  batchnet compare plants/distillation-vi.plant --method tree --sweep paths=1,3,5 --sweep depth=1,5,10
  batchnet compare plants/dairy --rule 'urgent=slack / weight' --seeds 20 -o rules.xlsx
  batchnet compare plants/dairy --objective tardiness --method best --json)");
}

void declareFit(CLI::App& command, Flags& flags) {
    FitFlags& own = flags.fit;
    addPath(command, "FILE", flags.file,
            "A model's text, a table of measured runs (.csv, .tsv, .xlsx), or a .plant file that "
            "keeps either");
    addValue(command, "--degree", "N", own.degree, "Of the polynomials (default 1)");
    addValue(command, "--from", "AMOUNT", own.from, "The least amount to simulate");
    addValue(command, "--to", "AMOUNT", own.to, "The greatest amount to simulate");
    addValue(command, "--points", "N", own.points, "How many amounts to simulate (default 9)");
    addRepeatable(command, "--set", "NAME=VALUE", own.settings,
                  "Change a parameter or an initial value, as in 'x(0)=0.6'; may be repeated");
    addValue(command, "--time-limit", "SECONDS", flags.timeLimit,
             "Give up simulating after this long (default 10)");
    addValue(command, "--amount", "HEADING", own.amount, "The table's column of amounts");
    addValue(command, "--sheet", "NAME", own.sheet, "The workbook's sheet of runs");
    addValue(command, "--name", "NAME", own.name,
             "Which of a .plant file's fits to use; otherwise the name to keep this one under");
    addValue(command, "--attach", "TRANSITION", own.transition,
             "Give the result to this transition, and save the net with -o");
    addValue(command, "--net", "NET", own.net, "The net to attach it in (default FILE)");
    addValue(command, "--duration", "OUTPUT|none", own.duration,
             "The output that is the transition's duration (default time)");
    addValue(command, "--takes", "PLACE", own.takes, "The input place that gives the amount");
    addValue(command, "--yields", "PLACE[=OUTPUT]|none", own.yields,
             "The output place that gets the yield, or that output");
    addJson(command, flags);
    addValue(command, "-o,--output", "OUT", flags.output,
             "Also save the table (.csv, .xlsx, .json, .txt), the plot (.svg, .png, .pdf) or, with "
             "--attach, the net (.plant, .pnml)");
    command.footer(R"(A model has lines such as these, in any order:
  amount from 500 to 4500
  k = 0.002
  W(0) = amount
  dW/dt = -k * W - 1
  stop when W falls by 100
  output yield = W

Examples:
  batchnet fit plants/models/rayleigh-still.model -o still.svg
  batchnet fit runs.xlsx --degree 2 --json
  batchnet fit plants/rayleigh-still.plant --set alpha=3 --attach distil -o still.plant)");
}

void declareCheck(CLI::App& command, Flags& flags) {
    addPath(command, "FILE", flags.file, "A plant, or a net with a goal marking");
    addPath(command, "SCHEDULE", flags.schedule,
            "JSON as `batchnet schedule --json` prints it, or a trace");
    addOverrides(command, flags);
    addNetFlags(command, flags);
    addJson(command, flags);
    command.footer(R"(Give the same --order, --storage and --monitors as the schedule was made with.

Example:
  batchnet schedule plants/dairy -o week.json
  batchnet check plants/dairy week.json)");
}

void declareExplain(CLI::App& command, Flags& flags) {
    addPath(command, "FILE", flags.file, "A plant of recipes and orders");
    command
        .add_option("SCHEDULE", flags.schedule,
                    "JSON as `batchnet schedule --json` prints it; without it, one is looked for")
        ->type_name("");
    addOverrides(command, flags);
    command.get_option("--order")
        ->type_name("NAME[=QUANTITY]")
        ->description("Explain this order; with a quantity, set its batches instead");
    command
        .add_option_function<std::string>(
            "--method", [&flags](const std::string& name) { flags.methods = {name}; },
            "Without SCHEDULE: the method, as for `batchnet schedule`")
        ->type_name("NAME");
    addValue(command, "--objective", "NAME", flags.objective,
             "Without SCHEDULE: makespan (default), completion or tardiness");
    addLimits(command, flags, "the method");
    addRules(command, flags);
    addJson(command, flags);
    command.footer(R"(For a plant that has no schedule, it names constraints that conflict.

Examples:
  batchnet schedule plants/dairy --method spt -o week.json
  batchnet explain plants/dairy week.json
  batchnet explain plants/dortmund --method spt --order Blue)");
}

void declareRobustness(CLI::App& command, Flags& flags) {
    const RobustnessOptions usual;
    addPath(command, "FILE", flags.file, "A plant of recipes and orders");
    addPath(command, "SCHEDULE", flags.schedule, "JSON as `batchnet schedule --json` prints it");
    addValue(
        command, "--spread", "PERCENT", flags.spread,
        fmt::format("Vary each duration by up to this much either way (default {})", usual.spread));
    addValue(command, "--runs", "N", flags.runs,
             fmt::format("Play the schedule N times (default {})", usual.runs));
    addValue(command, "--seed", "N", flags.seed,
             fmt::format("Seed the durations (default {})", usual.seed));
    addOverrides(command, flags);
    addNetFlags(command, flags);
    addJson(command, flags);
    command.footer(R"(Example:
  batchnet schedule plants/dairy -o week.json
  batchnet robustness plants/dairy week.json --spread 15)");
}

void declareAnalyse(CLI::App& command, Flags& flags) {
    command.alias("analyze");
    addPath(command, "FILE", flags.file, "A plant or a net");
    addLimits(command, flags, "each analysis");
    addOverrides(command, flags);
    addNetFlags(command, flags);
    addJson(command, flags);
    command.add_flag("--matrices", flags.matrices, "Print the Pre, Post and incidence matrices");
    command.add_flag("--structure", flags.structure,
                     "List T-invariants, siphons, traps, bounds and the net's classes");
    command.add_flag("--states", flags.states,
                     "Explore the untimed net: boundedness, deadlock, liveness, reversibility");
    addValue(command, "--reach", "MARKING", flags.reach,
             "Also look for a marking such as 'idle=2, busy, ...' (default the goal)");
    command.add_flag("--timed-states", flags.timedStates,
                     "Count the timed extended reachability graph");
    command.add_flag("--conflicts", flags.conflicts,
                     "List the pairs of operations that conflict, with the reasons");
    command.add_flag("--formulas", flags.formulas,
                     "Unfold the formulas into trees, with each item's totals");
    addValue(command, "--dot", "diagram|conflicts|states", flags.dot,
             "Print only that graph, for Graphviz");
    command.footer(R"(Examples:
  batchnet analyse plants/dortmund
  batchnet analyse plants/chemical --durations enabling --timed-states
  batchnet analyse plants/chemical --conflicts
  batchnet analyse plants/philosophers.plant --structure --states)");
}

void declareConvert(CLI::App& command, Flags& flags) {
    addPath(command, "IN", flags.file, "A plant or a net");
    addValue(command, "OUT", "", flags.output,
             "A .plant, .xlsx or .pnml file, an UPPAAL model (.xml), a picture (.svg, .pdf, .png, "
             ".tex, .tikz, .dot), or a "
             "folder for CSV tables");
    command.get_option("OUT")->required();
    addValue(command, "--figure", "net|network|automata", flags.figure,
             "What a picture shows: the Petri net (default), a resource-task network, or the timed "
             "automata");
    addValue(command, "--only", "TEXT", flags.only,
             "Draw only the automata with this in their name, or of this kind");
    addOverrides(command, flags);
    addNetFlags(command, flags);
    command.footer(R"(Examples:
  batchnet convert plants/dortmund dortmund.pnml
  batchnet convert plants/dortmund dortmund.pdf
  batchnet convert plants/three-tasks three-tasks.xml
  batchnet convert plants/dairy dairy.plant
  batchnet convert dairy.plant dairy-tables/
  batchnet convert erp.xlsx plant.xlsx --table Jobs=orders --column orders:Qty=quantity)");
}

void declareTemplate(CLI::App& command, Flags& flags) {
    addPath(command, "OUT", flags.file, "The .xlsx file to write");
    command.footer(R"(Example:
  batchnet template plant.xlsx
  batchnet schedule plant.xlsx)");
}

struct Command {
    const char* name;
    const char* summary;
    void (*declare)(CLI::App&, Flags&);
    Exit (*run)(const Flags&);
};

constexpr auto commands = std::to_array<Command>({
    {"schedule", "Find a schedule, check it and print it", declareSchedule, schedule},
    {"compare", "Run every rule, and other methods on request", declareCompare, compare},
    {"fit", "Fit time and yield to the amount, from a model or measured runs", declareFit, fit},
    {"check", "Name each violation in a schedule", declareCheck, check},
    {"explain", "Say what operations wait for, and why orders are late", declareExplain, explain},
    {"robustness", "Vary a schedule's durations, and give each order's risks", declareRobustness,
     robustness},
    {"analyse", "Verify a net, and study its structure and its states", declareAnalyse, analyse},
    {"convert", "Save a plant or a net in another format", declareConvert, convert},
    {"template", "Write a workbook to fill in, with a guide and an example", declareTemplate,
     makeTemplate},
});

Problem misuse(const CLI::App& app, const CLI::ParseError& error) {
    const std::vector<CLI::App*> named = app.get_subcommands();
    const std::vector<std::string> extras = app.remaining();
    if (named.empty() && !extras.empty() && !extras.front().starts_with('-')) {
        std::array<std::string_view, commands.size()> known;
        std::ranges::transform(commands, known.begin(), &Command::name);
        return unknownName("command", extras.front(), known);
    }
    return {.cause = fmt::format("{}.", error.what()),
            .remedy = fmt::format("See `batchnet {}--help`.",
                                  named.empty() ? "" : named.front()->get_name() + " ")};
}

Exit dispatch(int argc, const char* const* argv) {
    CLI::App app("Models and schedules batch plants with timed Petri nets.", "batchnet");
    app.set_version_flag("--version", "batchnet " BATCHNET_VERSION, "Print the version and exit");
    app.require_subcommand(0, 1);
    Flags flags;
    for (const Command& command : commands) {
        command.declare(*app.add_subcommand(command.name, command.summary), flags);
    }
    app.footer(overview);
    try {
        app.parse(argc, argv);
    } catch (const CLI::CallForHelp&) {
        print(app.help());
        return Exit::Done;
    } catch (const CLI::CallForVersion& version) {
        print(fmt::format("{}\n", version.what()));
        return Exit::Done;
    } catch (const CLI::ParseError& error) {
        throw InputError(misuse(app, error));
    }
    for (const Command& command : commands) {
        if (app.got_subcommand(command.name)) {
            return command.run(flags);
        }
    }
    std::fputs(app.help().c_str(), stderr);
    return Exit::BadInput;
}

} // namespace
} // namespace batchnet::cli

int main(int argc, char** argv) {
    using namespace batchnet;
    try {
        return static_cast<int>(cli::dispatch(argc, argv));
    } catch (const InputError& error) {
        cli::report(error.problems());
        return static_cast<int>(cli::Exit::BadInput);
    } catch (const std::bad_alloc&) {
        std::fputs("batchnet ran out of memory. Try fewer batches or a smaller net.\n", stderr);
    } catch (const std::exception& error) {
        cli::report({{.cause = fmt::format("batchnet met an internal fault: {}", error.what())}});
    }
    return static_cast<int>(cli::Exit::Failed);
}
