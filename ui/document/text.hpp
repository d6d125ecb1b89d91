// Carries text between core and Qt, so that what a user wrote is never read as markup.
#pragma once

#include <QString>

#include <filesystem>
#include <string>
#include <string_view>

namespace batchnet::ui {

QString qt(std::string_view text);
QString pathText(const std::filesystem::path& path);
std::filesystem::path pathOf(const QString& text);

/// A tooltip that shows `text` as it is.
QString plainTip(const QString& text);
/// The text of a menu entry, tab or button that shows `text` as it is.
QString plainCaption(QString text);

/// With at most three decimals.
std::string rounded(double value);
/// `1 place`, `2 places`
std::string counted(std::size_t count, std::string_view one, std::string_view many = {});
std::string capitalised(std::string_view word);

} // namespace batchnet::ui
