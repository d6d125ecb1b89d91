#include "core/base/time.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace batchnet {
namespace {

Time time(std::string_view text) {
    return Time::parse(text).value();
}

TEST(Time, AddsDecimalsExactly) {
    EXPECT_EQ((time("3.5") + time("4.3")).toString(), "7.8");
    EXPECT_EQ((time("0.1") + time("0.2")).toDouble(), 0.3);
    EXPECT_EQ((time("0.000001") * 3).toString(), "0.000003");
}

TEST(Time, KeepsAThirdExact) {
    EXPECT_EQ(time("0.3333333333") * 3, Time::units(1));
}

TEST(Time, ReadsSignsAndExponents) {
    EXPECT_EQ(time("-2"), Time::units(-2));
    EXPECT_EQ(time("+1.5E3"), Time::units(1500));
    EXPECT_EQ(time("25e-2"), time(".25"));
    EXPECT_EQ(Time::fromDouble(123456789.1), time("123456789.1"));
    EXPECT_EQ(time("12345678912.3").toDouble(), 12345678912.3);
}

TEST(Time, RefusesWhatIsNoNumberOrTooLarge) {
    for (const char* text : {"", "-", ".", "1.2.3", "1,5", "e3", "1e", "nan", "inf", "1e999", " 1",
                             "99999999999999999999"}) {
        EXPECT_FALSE(Time::parse(text)) << text;
    }
}

TEST(Time, PrintsWhatReadsBackTheSame) {
    EXPECT_TRUE(rc::check([](std::int64_t ticks) {
        const Time original = Time::fromTicks(ticks % Time::limit().ticks());
        RC_ASSERT(Time::parse(original.toString()) == original);
    }));
}

} // namespace
} // namespace batchnet
