// Asks where a figure goes, and writes it there as PNG, SVG or PDF.
#pragma once

#include "ui/common/page_file.hpp"

#include <filesystem>

class QString;
class QWidget;

namespace batchnet::ui {

class Document;

/// Throws `InputError` for any other ending.
void requirePageName(const std::filesystem::path& path);

/// The name offered is the document's with `suffix`. `page` is called once a name is chosen.
void exportPage(QWidget& parent, Document& document, const QString& title, const QString& suffix,
                const std::function<Printable()>& page);

} // namespace batchnet::ui
