// Typed models and measured runs, their polynomials, and attaching those to a net.
#include "core/continuous/batch_simulation.hpp"
#include "core/continuous/fit_attachment.hpp"
#include "core/io/fit_reports.hpp"
#include "core/io/measured_runs.hpp"
#include "core/io/metamodel_file.hpp"
#include "core/io/source.hpp"
#include "core/io/xlsx_writer.hpp"
#include "core/methods/registry.hpp"
#include "core/net/amounts.hpp"
#include "tests/support/nets.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

namespace batchnet {
namespace {

using test::refusalOf;
using testing::AllOf;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

Metamodel exampleModel(const std::string& name) {
    Problems warnings;
    return readMetamodelFile(test::sourceDir() / "plants/models" / (name + ".model"), warnings);
}

/// The share of a charge that is left, by Rayleigh's equation.
double rayleighShare(double alpha, double x0, double x) {
    return std::exp(-(std::log(x0 / x) + alpha * std::log((1 - x) / (1 - x0))) / (alpha - 1));
}

double stopTimeOf(const std::string& text) {
    return simulateBatch(equationsOf(text), 4).outputs.front();
}

std::string faultOf(const std::string& text) {
    return refusalOf([&] { stopTimeOf(text); });
}

Fitting fitOfRuns(const std::string& text, int degree = 1) {
    return fittingOf({.kind = Metamodel::Kind::Runs, .text = text, .degree = degree});
}

TEST(Simulation, TheStillFollowsRayleighsEquation) {
    const std::string text = exampleModel("rayleigh-still").text;
    for (const double alpha : {1.3, 2.5, 6.0}) {
        for (const double x0 : {0.9, 0.7, 0.2}) {
            const Equations still = equationsOf(withParameter(
                withParameter(text, fmt::format("alpha={}", alpha)), fmt::format("x(0)={}", x0)));
            for (const double amount : {500.0, 4500.0}) {
                const double left = amount * rayleighShare(alpha, x0, x0 - 0.1);
                EXPECT_THAT(simulateBatch(still, amount).outputs,
                            ElementsAre(DoubleNear((amount - left) / 0.25, 1e-8 * amount),
                                        DoubleNear(left, 1e-8 * left)));
            }
        }
    }
}

TEST(Simulation, LocatesEveryKindOfStop) {
    for (const char* stop :
         {"x falls by 3", "x falls to 1", "x changes by 3", "x reaches 1", "x = 1", "x <= x(0) / 4",
          "1 / x rises to 1", "-x rises by 3", "x < 2 && x < 1", "t > 100\nstop when x < 1"}) {
        EXPECT_NEAR(stopTimeOf(std::string("x' = -x\nx(0) = amount\nstop when ") + stop),
                    std::log(4), 1e-8)
            << stop;
    }
}

TEST(Simulation, TakesTheFirstOfSeveralCrossings) {
    EXPECT_NEAR(stopTimeOf("x(0) = 0\nv(0) = 1\nx' = v\nv' = -x\nstop when x > 0.5"),
                std::numbers::pi / 6, 1e-8);
}

TEST(Simulation, LeapsOverNoLateDoseAndNoBriefStop) {
    EXPECT_NEAR(stopTimeOf("x(0) = 0\nx' = t > 100 && t < 110 ? 1 : 0\nstop when x reaches amount"),
                104, 1e-6);
    EXPECT_NEAR(stopTimeOf("x(0) = 0\nx' = 1\nstop when x > 500 && x < 505"), 500, 1e-8);
}

TEST(Simulation, StopsCloseToRestAndAfterIt) {
    const std::string decay = "x(0) = 1\nx' = -x\nstop when ";
    EXPECT_NEAR(stopTimeOf(decay + "x falls to 1e-9"), std::log(1e9), 1e-4);
    EXPECT_NEAR(stopTimeOf(decay + "t > 50"), 50, 1e-8);
}

TEST(Simulation, StopsOnTheEdgeOfWhatHasAValue) {
    EXPECT_NEAR(stopTimeOf("h(0) = amount\ndh/dt = -sqrt(h)\nstop when h falls to 0"), 4, 1e-4);
}

TEST(Simulation, TellsCapitalsApartAndNeedsNoState) {
    EXPECT_NEAR(stopTimeOf("T = 2 * t\nstop when T > amount"), 2, 1e-12);
}

TEST(Simulation, ChangesMethodForAStiffModel) {
    const SimulatedBatch batch = simulateBatch(
        equationsOf("x(0) = 1\ny(0) = 0\nx' = -x\ny' = 1e7 * (x - y)\nstop when x falls to 0.1\n"
                    "output y"),
        1);
    EXPECT_TRUE(batch.stiff);
    EXPECT_THAT(batch.outputs, ElementsAre(DoubleNear(std::log(10), 1e-6), DoubleNear(0.1, 1e-6)));
}

TEST(Simulation, SaysWhyAModelGivesNoResult) {
    const std::pair<const char*, const char*> cases[] = {
        {"x' = 1 / (amount - 4)\nstop when x > 2", "dx/dt divides by zero at time 0"},
        {"x' = x^2\nstop when t > 2", "diverges at time 1,"},
        {"x' = x\nstop when x < 0", "diverges"},
        {"x' = -1 / x\nstop when t > 2", "diverges at time 0.5,"},
        {"x' = -1\ny = sqrt(x)\nstop when y > 2", "y has no value"},
        {"x' = -x\nstop when x > 2", "never stops"},
        {"x' = -x\nstop when x falls to 0", "ever closer"},
        {"x' = -1e4 * x\nstop when x < 0", "never stops"},
        {"x' = 0.01 * (3 - x)\ny(0) = 0\ny' = 1\nstop when x reaches 3", "never stops"},
        {"x' = 1", "never stops"},
        {"x' = log(2)\nstop when x > 2", "no function \"log\""},
        {"x' = 1\nstop when x > 0", "before anything has happened"},
        {"x' = a\na = b\nb = a\nstop when x > 2", "a needs b needs a"},
        {"x' = y\ny' = 1\nstop when x > 2", "y has no initial value"},
        {"x' = 1\nx' = 2\nstop when x > 2", "is given on line 2 already"},
        {"x' = 1\nstop when x", "not a condition"},
    };
    for (const auto& [text, complaint] : cases) {
        EXPECT_THAT(faultOf(std::string("x(0) = 1\n") + text), HasSubstr(complaint)) << text;
    }
}

TEST(Simulation, WarnsWhereTheChargeRunsOutBeforeTheStop) {
    Metamodel tank{.text = "W(0) = amount\nW' = -1\nstop when t > 3", .from = 2, .to = 5};
    EXPECT_THAT(fittingOf(tank).warnings.at(0).cause, HasSubstr("W runs out"));
    tank.from = 3;
    EXPECT_TRUE(fittingOf(tank).warnings.empty());
}

TEST(Simulation, EndsWithItsBudget) {
    const Metamodel still = exampleModel("rayleigh-still");
    EXPECT_THAT(refusalOf([&] { fittingOf(still, Budget(Seconds(0))); }), HasSubstr("time limit"));
}

TEST(Simulation, PutsACaretUnderEachFault) {
    const Metamodel model{.text = "x(0) = 1\ndx/dt = -x * * 2\nstop when 2 * xx < 1"};
    std::vector<std::string> pointedAt;
    try {
        fittingOf(model);
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems()) {
            const std::string lines = caretUnder(model, problem);
            const std::size_t end = lines.find('\n');
            const std::size_t at = lines.rfind('^') - end - 1;
            pointedAt.push_back(lines.substr(at, end - at));
        }
    }
    EXPECT_THAT(pointedAt, ElementsAre("* 2", "xx < 1"));
}

TEST(Fitting, GivesTheLeastSquaresLineWithItsResiduals) {
    const Fitting fitting = fitOfRuns("amount,time\n1,1\n2,3\n3,2\n4,4\n");
    EXPECT_EQ(equationText(fitting, 0), "time = 0.8 * V + 0.5");
    EXPECT_NEAR(fitting.fits[0].rSquared, 0.64, 1e-12);
    EXPECT_NEAR(fitting.fits[0].rmsResidual, std::sqrt(0.45), 1e-12);
    EXPECT_NEAR(*fitting.residual(0, 2), -0.9, 1e-12);
    EXPECT_FALSE(fitting.fits[0].isExact);
    EXPECT_TRUE(fittingOf(exampleModel("rayleigh-still")).fits[0].isExact);
}

TEST(Fitting, AnExpressionKeepsItsValuesAtAnyDegreeAndFarFromZero) {
    for (const double start : {0.0, 500.0, 1e6}) {
        for (int degree = 0; degree <= Metamodel::highestDegree; ++degree) {
            std::vector<double> amounts;
            std::vector<double> values;
            for (int i = 0; i <= 20; ++i) {
                amounts.push_back(start + i);
                values.push_back(1 + std::pow(i / 10.0 - 1, degree));
            }
            const std::string text = fitPolynomial(amounts, values, degree).expression();
            const Expression expression(text, std::array<std::string_view, 1>{"v"});
            for (std::size_t i = 0; i < amounts.size(); ++i) {
                EXPECT_NEAR(expression.evaluate({&amounts[i], 1}), values[i], 1e-6) << text;
            }
        }
    }
}

TEST(Fitting, NeedsMoreDifferentAmountsThanTheDegree) {
    const std::string runs = "amount,time\n1,1\n1,2\n2,3\n";
    EXPECT_THAT(refusalOf([&] { fitOfRuns(runs, 2); }), HasSubstr("degree 2 needs 3"));
    EXPECT_TRUE(fitOfRuns(runs).warnings.empty());
    EXPECT_THAT(fitOfRuns("amount,time\n1,1\n2,3\n").warnings.at(0).cause,
                HasSubstr("says nothing"));
    Metamodel still = exampleModel("rayleigh-still");
    still.points = 1;
    EXPECT_THAT(refusalOf([&] { fittingOf(still); }), HasSubstr("too few points"));
}

TEST(MeasuredRuns, AreReadAsPeopleWriteThem) {
    for (const char* text : {
             "amount,time\n500,1.5\n1500,2.5\n",
             "Time (h);Charge (ml)\r\n1,5;500\r\n2,5;1500\r\n",
             "Trials\n\nrun\tV\ttime\tby\n1\t500\t1.5\tA\n\n2\t1,500\t2.5\tB\nSum\t2000\t4\n",
             "V   time\n500   1.5\n1.5e3   2.5",
             "500,1.5\n1500,2.5\n",
             "run,amount,time\n1,500,1.5\n2,1500,2.5\nMean:,1000,2\n",
         }) {
        Problems warnings;
        const RunTable runs = parseRuns(text, {}, warnings);
        EXPECT_THAT(runs.amounts, ElementsAre(500, 1500)) << text;
        ASSERT_EQ(runs.outputs.size(), 1) << text;
        EXPECT_THAT(runs.outputs[0].values, ElementsAre(1.5, 2.5)) << text;
    }
}

TEST(MeasuredRuns, AGapNarrowsOnlyItsOwnRange) {
    const Fitting fitting = fitOfRuns("amount,time,yield\n1,2,n/a\n2,4,1\n3,6,2\n4,8,\n");
    EXPECT_EQ(fitting.fits[0].range, (Range{1, 4}));
    EXPECT_EQ(fitting.fits[1].range, (Range{2, 3}));
}

TEST(MeasuredRuns, ADoubtfulCellIsRefusedWithItsPlace) {
    const std::pair<const char*, const char*> cases[] = {
        {"2,soon", "\"soon\" is not a number"},
        {"-2,3", "missing or negative"},
        {",3", "missing or negative"},
        {"\"1,500\",3", "1,500"},
        {"2,3,5", "has 3 cells"},
    };
    for (const auto& [row, complaint] : cases) {
        const std::string text = fmt::format("amount,time\n1,1\n{}\n4,4\n", row);
        EXPECT_THAT(refusalOf([&] { fitOfRuns(text); }),
                    AllOf(HasSubstr("line 3"), HasSubstr(complaint)));
    }
}

TEST(MeasuredRuns, ComeFromTheFirstSheetWithNumbers) {
    const test::Scratch scratch;
    const std::vector<Sheet> sheets{
        {"about", {{"Trials"}}},
        {"runs", {{"amount"}, {"time"}}, {{1.0, 1.125}, {2.0, 2.125}, {3.0, 3.125}}}};
    Problems warnings;
    const Metamodel runs = readMetamodelFile(scratch.write("r.xlsx", writeXlsx(sheets)), warnings);
    EXPECT_EQ(equationText(fittingOf(runs), 0), "time = 1 * V + 0.125");
}

class Attaching : public testing::Test {
protected:
    Attaching() { net.tokenSize = 100; }

    Net attached(const std::string& runs) const {
        const Fitting fitting = fitOfRuns(runs);
        return withFit(net, fitting, likelyAttachment(net, boil, fitting));
    }

    Net net = test::netOf("boil 1: crew pot feed -> crew used product\nwash 5: used -> pot\n"
                          "crew = 2\npot = 1\nfeed = 50");
    TransitionId boil = test::transitionNamed(net, "boil");
};

TEST_F(Attaching, GivesTheTransitionItsBoundsDurationAndYield) {
    net = attached("amount,time,yield\n250,510,125\n1000,2010,500\n");
    EXPECT_EQ(net.transitions[boil].amount, (Amount{3, 10, 1, "2 * V + 10", Range{250, 1000}}));
    const Evaluation firing = AmountEvaluator(net, boil).at(7);
    EXPECT_EQ(firing.duration.toDouble(), 1410);
    std::map<std::string, TokenCount> moved;
    for (const Arc& arc : firing.arcs) {
        moved[net.places[arc.place].name] = arc.weight;
    }
    EXPECT_EQ(moved,
              (decltype(moved){{"crew", 1}, {"pot", 1}, {"feed", 7}, {"used", 1}, {"product", 3}}));
}

TEST_F(Attaching, KeepsWiderBoundsAndTheScheduleWarns) {
    net.transitions[boil].amount = Amount{1, 50};
    net.places[test::placeNamed(net, "product")].goal = 20;
    net = attached("amount,time,yield\n250,510,125\n1000,2010,500\n");
    const Result result = run(Model(net), *findMethod("astar"), {});
    EXPECT_EQ(result.value, 8010);
    EXPECT_THAT(result.warnings, ElementsAre(AllOf(HasSubstr("boil"), HasSubstr("fitted"))));
}

TEST_F(Attaching, RefusesANegativeDuration) {
    net.transitions[boil].amount = Amount{1, 50};
    EXPECT_THAT(refusalOf([&] { attached("amount,time\n500,100\n1000,900\n"); }),
                HasSubstr("negative"));
}

TEST(StillExample, IsTheFitOfItsModelAndSavesWithIt) {
    Source source = readSource(test::sourceDir() / "plants/rayleigh-still.plant");
    Net net = std::get<Net>(source.content);
    const Metamodel model = source.metamodels->all.at(0);
    EXPECT_EQ(model.text, exampleModel("rayleigh-still").text);
    const TransitionId distil = test::transitionNamed(net, "distil");
    const Fitting fitting = fittingOf(model);
    EXPECT_EQ(withFit(net, fitting, likelyAttachment(net, distil, fitting)), net);
    EXPECT_NEAR(AmountEvaluator(net, distil).at(30).duration.toDouble(),
                3000 * (1 - rayleighShare(2.5, 0.7, 0.6)) / 0.25, 1e-3);

    source.metamodels = std::make_shared<const Metamodels>(
        withMetamodel(source.metamodels.get(), {" <b>", Metamodel::Kind::Runs, "\ta\t&\n\n 1\t2\n",
                                                3, 0.5, std::nullopt, 4, "a"}));
    const test::Scratch scratch;
    writeSource(source, scratch.path("copy.plant"));
    EXPECT_EQ(*readSource(scratch.path("copy.plant")).metamodels, *source.metamodels);
}

} // namespace
} // namespace batchnet
