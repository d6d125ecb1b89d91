#include "ui/common/page_export.hpp"

#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "ui/common/file_dialogs.hpp"
#include "ui/document/document.hpp"
#include "ui/document/text.hpp"

namespace batchnet::ui {

void requirePageName(const std::filesystem::path& path) {
    if (const std::string ending = endingOf(path);
        ending != ".png" && ending != ".svg" && ending != ".pdf") {
        throw InputError(Problem{.file = path.string(),
                                 .cause = "The name does not say in which format to write.",
                                 .remedy = "End it with .png, .svg or .pdf."});
    }
}

void exportPage(QWidget& parent, Document& document, const QString& title, const QString& suffix,
                const std::function<Printable()>& page) {
    askForTarget(parent, title, qt(document.contents()->source.name) + suffix,
                 {"PNG (*.png)", "SVG (*.svg)", "PDF (*.pdf)"},
                 [&document, page](const QString& path) {
                     const auto bytes = printed(page(), endingOf(pathOf(path)));
                     document.write(path, [=] {
                         requirePageName(pathOf(path));
                         writeFile(pathOf(path), *bytes);
                     });
                 });
}

} // namespace batchnet::ui
