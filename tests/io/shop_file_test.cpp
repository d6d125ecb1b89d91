// Job shop and flexible job shop files.
#include "core/io/shop_file.hpp"
#include "core/io/source.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// The recipes' rows, with spaces between the cells.
std::vector<std::string> shopRecipes(std::string_view bytes, const char* file = "shop") {
    const test::Scratch scratch;
    const Tables tables = std::get<Tables>(readSource(scratch.write(file, bytes)).content);
    test::plantOf(tables);
    std::vector<std::string> rows;
    for (const Table::Row& row : findTable(tables, "recipes")->rows) {
        rows.push_back(row.cells[0] + " " + row.cells[1] + " " + row.cells[2] + " " + row.cells[3]);
    }
    return rows;
}

std::string shopError(std::string_view bytes, const char* file = "shop") {
    return test::refusalOf([&] { shopRecipes(bytes, file); });
}

TEST(ShopFile, AJobShopIsReadHoweverItIsLaidOut) {
    for (const char* bytes : {"# caf\xe9 é\n2 2\n0 3 1 0\n1 2.5 0 4\n",
                              "\ufeff 2\t2\r\n\r\n0 3  1 0 # first\r\n1 2.5\r\n0 4"}) {
        EXPECT_THAT(shopRecipes(bytes, "shop.txt"),
                    ElementsAre("J1 O1 3 M0", "J1 O2 0 M1", "J2 O1 2.5 M1", "J2 O2 4 M0"));
    }
}

TEST(ShopFile, AFlexibleShopCountsItsMachinesFromOneOrFromZero) {
    EXPECT_THAT(shopRecipes("2 4 1.33\n2 2 1 5 4 6 1 2 7\n1 1 1 8"),
                ElementsAre("J1 O1 5/6 M1/M4", "J1 O2 7 M2", "J2 O1 8 M1"));
    EXPECT_THAT(shopRecipes("2 4\n2 2 0 5 3 6 1 1 7\n1 1 0 8"),
                ElementsAre("J1 O1 5/6 M0/M3", "J1 O2 7 M1", "J2 O1 8 M0"));
}

TEST(ShopFile, TheEndingDecidesOnlyWhereBothFormatsFit) {
    EXPECT_THAT(shopError("1 2\n1 1 0 3"), HasSubstr("both as a job shop and as a flexible"));
    EXPECT_THAT(shopRecipes("1 2\n1 1 0 3", "a.jsp"), ElementsAre("J1 O1 1 M1", "J1 O2 3 M0"));
    EXPECT_THAT(shopRecipes("1 2\n1 1 0 3", "a.fjs"), ElementsAre("J1 O1 3 M0"));
}

TEST(ShopFile, AMalformedFileIsRefusedWithItsLine) {
    EXPECT_THAT(shopError("3 2\n0 3 1 2\n1 2 0 4"), HasSubstr("ends after 2 of its 3 jobs"));
    EXPECT_THAT(shopError("1 2\n0 3 1 2\n1 2 0 4"), HasSubstr("line 3: The file goes on"));
    EXPECT_THAT(shopError("2 2\n0 3 1\n1 2 0 4"), HasSubstr("line 2: Job 1 ends where a duration"));
    EXPECT_THAT(shopError("2 2\n0 3 7 2\n1 2 0 4"), HasSubstr("\"7\" where a machine should be"));
    EXPECT_THAT(shopError("2 2\n0 3 1 2\n1 2 2 4"), HasSubstr("machine 0 and machine 2"));
    EXPECT_THAT(shopError("2 2\n0 3 1 -2\n1 2 0 4"), HasSubstr("\"-2\" is negative"));
    EXPECT_THAT(shopError("1 2 1\n1 2 1 3 1 4"), HasSubstr("names machine 1 twice"));
    EXPECT_THAT(shopError("1 2 1\n1 1 1 3 9"), HasSubstr("numbers left over"));
    EXPECT_THAT(shopError("1 2000000000\n0 1"), HasSubstr("numbers of jobs and machines"));
    EXPECT_THAT(shopError("", "a.fjs"), HasSubstr("numbers of jobs and machines"));
}

TEST(ShopFile, EveryPublicInstanceIsAValidPlant) {
    const std::filesystem::path shops = test::sharedDir() / "shops";
    if (!std::filesystem::exists(shops)) {
        GTEST_SKIP() << "There is no " << shops;
    }
    for (const char* folder : {"jsp", "fjsp"}) {
        for (const auto& file : std::filesystem::directory_iterator(shops / folder)) {
            const Plant plant = test::plantOf(std::get<Tables>(readSource(file).content));
            EXPECT_GE(plant.orders.size(), 6) << file;
        }
    }
}

} // namespace
} // namespace batchnet
