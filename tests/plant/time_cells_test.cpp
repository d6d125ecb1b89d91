// Durations and dates as people write them.
#include "core/plant/time_cells.hpp"
#include "core/plant/validation.hpp"
#include "tests/support/outline.hpp"
#include "tests/support/plants.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TimeSettings settingsIn(std::string_view unit, std::string_view start = "2027-03-01 06:00") {
    return {timeUnitNamed(unit), parseDateTime(start)};
}

/// The durations in a cell, or the complaint about it.
std::string lengths(std::string_view unit, std::string_view cell) {
    try {
        std::string text;
        for (const Time time : settingsIn(unit).durations(cell)) {
            text += (text.empty() ? "" : "/") + time.toString();
        }
        return text;
    } catch (const BadCell& fault) {
        return fault.cause;
    }
}

std::string momentOf(std::string_view cell, const TimeSettings& settings = settingsIn("h")) {
    try {
        return settings.moment(cell).toString();
    } catch (const BadCell& fault) {
        return fault.cause;
    }
}

TEST(TimeCells, ADurationMeansTheSameInEverySpelling) {
    for (const char* cell :
         {"1:30", "01:30:00", "90 min", "90MIN", "1.5 h", "1,5 Hours", "1h 30min", "1h30",
          "1 h, 30 m", "5400 s", "0.0625 d", "1:30 h", "PT1H30M"}) {
        EXPECT_EQ(lengths("h", cell), "1.5") << cell;
        EXPECT_EQ(lengths("min", cell), "90") << cell;
    }
    EXPECT_EQ(lengths("h", "1 day, 2:30:00"), "26.5");
    EXPECT_EQ(lengths("s", "36:00:01.5"), "129601.5");
    EXPECT_EQ(lengths("min", "1:30/45 min/2 h/7"), "90/45/120/7");
    EXPECT_EQ(lengths("min", "10/9 min"), "10/9");
}

TEST(TimeCells, ThirdsOfAnHourAndSecondsOfADayAreExact) {
    EXPECT_EQ(settingsIn("h").duration("20 min") * 3, Time::units(1));
    EXPECT_EQ(settingsIn("d").duration("0:00:01") * 86'400, Time::units(1));
}

TEST(TimeCells, ADurationInDoubtIsRefusedWithTheCause) {
    EXPECT_THAT(lengths("", "1:30"), HasSubstr("no time_unit"));
    EXPECT_THAT(lengths("min", "1/1.5 h"), HasSubstr("may be in h or in min"));
    EXPECT_THAT(lengths("min", "1,500 min"), HasSubstr("thousands or decimals"));
    EXPECT_THAT(lengths("min", "n/a"), HasSubstr("\"n/a\" is not a number"));
    EXPECT_THAT(lengths("min", "2027-09-10 00:00"), HasSubstr("is a date"));
    EXPECT_THAT(lengths("s", "999999999 d"), HasSubstr("past the limit"));
    EXPECT_THAT(lengths("h", "-5 min"), HasSubstr("negative"));
    for (const char* cell : {"1:75", "1:3", "1:30 PM", "30 min 1 h", "5 kg", "1 h 1 h"}) {
        EXPECT_THAT(lengths("h", cell), HasSubstr(" is not a ")) << cell;
    }
}

TEST(TimeCells, ADateMeansTheSameInEverySpelling) {
    for (const char* cell :
         {"2027-03-14 18:30", "2027-03-14T18:30:00.000", "2027/3/14 18:30", "14.03.2027 18:30",
          "14/03/2027 18:30", "3/14/2027 6:30 PM", "14-Mar-2027 18:30", "Sun 14 March 2027 18:30",
          "March 14, 2027, 6:30pm", "13 d 12:30", "324:30", "324.5"}) {
        EXPECT_EQ(momentOf(cell), "324.5") << cell;
    }
    EXPECT_EQ(momentOf("2027-03-02"), "18");
    EXPECT_EQ(momentOf("3/3/2027 12:00 AM"), "42");
    EXPECT_EQ(momentOf("2027-03-01 24:00"), "18");
}

TEST(TimeCells, ADateInDoubtIsRefusedWithTheCause) {
    EXPECT_THAT(momentOf("03/04/2027"), HasSubstr("3 April or as 4 March"));
    EXPECT_THAT(momentOf("14/03/27"), HasSubstr("year of four digits"));
    EXPECT_THAT(momentOf("10-Sep"), HasSubstr("year of four digits"));
    EXPECT_THAT(momentOf("2027-02-29"), HasSubstr("no such date"));
    EXPECT_THAT(momentOf("2027-03-04 25:00"), HasSubstr("no such date"));
    EXPECT_THAT(momentOf("2027-03-04T06:00+01:00"), HasSubstr("time zone"));
    EXPECT_THAT(momentOf("8:00"), HasSubstr("time of day"));
    EXPECT_EQ(momentOf("8:00", settingsIn("h", "2027-03-01")), "8");
    EXPECT_THAT(momentOf("2027-03-04", settingsIn("h", "")), HasSubstr("no start"));
    EXPECT_THAT(momentOf("2027-03-04", settingsIn("")), HasSubstr("no time_unit"));
}

Tables timedTables(const std::string& recipes, const std::string& order,
                   const std::string& downtime, const std::string& changeover,
                   const std::string& start = "01/03/2027 06:00") {
    return test::tablesOf(
        {{"resources", "resource\nA\nB"},
         {"recipes", "item;operation;duration;resources;max_wait\n" + recipes},
         {"orders", "order;item;quantity;release;due\nW;P;1;" + order},
         {"downtime", "resource;start;end\n" + downtime},
         {"changeovers", "resource;from;to;duration\nA;*;*;" + changeover},
         {"settings", "setting;value\nStart;" + start + "\nTime Unit;Minutes\ndate order;DMY"}});
}

TEST(TimeCells, EveryTimeColumnTakesThem) {
    const Plant clean =
        test::plantOf(timedTables("P;Mix;90/45;A/B;120\nP;Fill;1", "60;1440", "A;30;180", "20"));
    const Plant written = test::plantOf(timedTables("P;Mix;1:30/0.75 h;A/B;2 h\n;Fill;60 s",
                                                    "2027-03-01 07:00;02/03/2027 06:00",
                                                    "A;30 min;1 Mar 2027 09:00", "0:20"));
    EXPECT_EQ(test::outline(written), test::outline(clean));
    EXPECT_EQ(written.start, "2027-03-01T06:00:00");
    EXPECT_EQ(isoText(calendarOf(written)->dateOf(Time::units(1441))), "2027-03-02 06:01");
    EXPECT_EQ(dayText(calendarOf(written)->start), "Mon 1 Mar");
}

TEST(TimeCells, WhatLiesBeforeTheStartIsPointedOut) {
    const Validation early = validate(timedTables(
        "P;Mix;1", "2027-03-01;", "A;2027-02-01;2027-02-02\nB;2027-03-01;2027-03-01 07:00", "1"));
    ASSERT_TRUE(early.plant);
    EXPECT_EQ(early.problems.size(), 2);
    EXPECT_EQ(early.plant->orders[OrderId(0)].release, Time());
    EXPECT_TRUE(early.plant->resources[ResourceId(0)].downtime.empty());
    EXPECT_EQ(early.plant->resources[ResourceId(1)].downtime.at(0).start, Time());
    EXPECT_THAT(
        validate(timedTables("P;Mix;1", ";2027-03-01", "", "1")).problems,
        ElementsAre(testing::Field(&Problem::cause, HasSubstr("before the plant's start"))));
}

TEST(TimeCells, ADateThatLostItsFormatIsPointedOut) {
    EXPECT_THAT(validate(timedTables("P;Mix;1", ";46448.5", "", "1")).problems,
                ElementsAre(testing::Field(&Problem::cause, HasSubstr("for 2027-03-02 12:00"))));
}

std::string problemOfRecipes(const std::string& recipes) {
    const Problems problems = validate(timedTables(recipes, ";", "", "1")).problems;
    return problems.size() == 1 ? describe(problems.front()) : "not one problem";
}

TEST(TimeCells, AlternativesThatBecameADateArePointedOut) {
    EXPECT_THAT(problemOfRecipes("P;Mix;10/09/26;A/B"), HasSubstr("made this date"));
    EXPECT_THAT(problemOfRecipes("P;Mix;46669;A/B"), HasSubstr("may be a date"));
    EXPECT_THAT(problemOfRecipes("P;Mix;10/09/26;A/B/(A, B)"), HasSubstr("may be a date"));
    EXPECT_TRUE(
        validate(timedTables("P;Mix;46669;A\nP;Fill;46669.0;A/B", ";", "", "1")).problems.empty());
}

TEST(TimeCells, ARowOfUnitsIsOneProblemAndOnlyTimesAreOfferedUnits) {
    EXPECT_THAT(problemOfRecipes(";;min;;[h]\nP;Mix;1;A"), HasSubstr("This row gives units"));
    EXPECT_THAT(problemOfRecipes("P;Mix;min;A"), HasSubstr("A time may have the unit"));
    EXPECT_THAT(validate(test::tablesOf({{"resources", "resource,capacity\nA,two"}})).problems,
                testing::Contains(testing::Field(&Problem::remedy, HasSubstr("a whole number"))));
}

TEST(TimeCells, AnUnreadableStartIsOneProblem) {
    EXPECT_THAT(validate(timedTables("P;Mix;1", ";2027-03-05", "", "1", "soon")).problems,
                ElementsAre(testing::Field(&Problem::table, "settings")));
}

} // namespace
} // namespace batchnet
