// The part of the document that saves and exports it.
#include "ui/document/document.hpp"

#include "core/io/endings.hpp"
#include "core/io/folder_update.hpp"
#include "core/io/table_folder.hpp"
#include "core/io/working_schedule.hpp"
#include "ui/document/text.hpp"
#include "ui/handout/handout_file.hpp"

#include <QDir>
#include <QUndoStack>

namespace batchnet::ui {

Source Document::sourceWithoutContent() const {
    Source source{.name = contents_->source.name,
                  .warnings = readingWarnings_,
                  .arrangement = arrangement_,
                  .comparisons = attached_.comparisons,
                  .metamodels = attached_.metamodels,
                  .diagram = attached_.diagram,
                  .working = attached_.working};
    // What was said of a file's rows no longer holds of a table that has been edited.
    std::erase_if(source.warnings, [this](const Problem& warning) {
        const Table* table = tables_ ? findTable(*tables_, warning.table) : nullptr;
        const Table* saved = tables_ ? findTable(*savedTables_, warning.table) : nullptr;
        return table != nullptr && (saved == nullptr || *table != *saved);
    });
    return source;
}

Source Document::source() const {
    Source source = sourceWithoutContent();
    if (working() && schedule() != nullptr && !outOfDate_) {
        // As it is shown, with the repairs that edits of the tables have called for.
        source.working = std::make_shared<const WorkingSchedule>(
            workingOf(*contents_->plant(), schedule()->schedule, working()->now));
    }
    if (tables_) {
        source.content = *tables_;
    } else {
        source.content = drawing_ ? drawing_->net : std::get<Net>(contents_->source.content);
    }
    return source;
}

bool Document::canSaveInPlace() const {
    if (path_.startsWith(":/")) {
        return false;
    }
    if (tables_ && tableFolderOf(pathOf(path_))) {
        // Whoever saves a folder that is as it was read wants a file of it.
        return arrangement_ == Arrangement() && attached_ == Attachments() &&
               (modified() || path_ == savedPath_);
    }
    const std::string ending = endingOf(pathOf(path_));
    // What another tool's file holds beyond the net would be lost.
    return ending == ".plant" || (ending == ".pnml" && isDrawn() && attached_ == Attachments() &&
                                  (contents_->source.warnings.empty() || path_ == savedPath_));
}

void Document::saveAs(const QString& path, const Job::Reply& done) {
    const std::string ending = endingOf(pathOf(path));
    const auto folder =
        tables_ && path == path_ && canSaveInPlace() ? tableFolderOf(pathOf(path)) : std::nullopt;
    // Any other format is an export, from which the document cannot be opened again.
    const bool isWhole = folder || ending == ".plant" || (ending == ".pnml" && isDrawn());
    write(
        path,
        [source = source(), read = savedTables_, path, folder] {
            folder ? updateTableFolder(*read, std::get<Tables>(source.content), *folder)
                   : writeSource(source, pathOf(path));
        },
        [=, this, opening = openings_, revision = revision_, tables = tables_,
         attached = attached_] {
            if (openings_ != opening || !isWhole) {
                return;
            }
            if (tables) {
                readingWarnings_ = sourceWithoutContent().warnings;
            }
            path_ = savedPath_ = path;
            savedTables_ = tables;
            savedAttached_ = attached;
            if (revision_ == revision) {
                history_->setClean();
            } else {
                history_->resetClean();
            }
            Q_EMIT changed(Change::Name);
            if (!modified()) {
                done();
            }
        });
}

void Document::exportSource(const QString& path) {
    write(path, [source = source(), path, options = buildOptions_] {
        writeSource(source, pathOf(path), options);
    });
}

void Document::exportResult(const QString& path) {
    if (found() == nullptr) {
        Q_EMIT failed(
            "Could not write " + QDir::toNativeSeparators(path),
            {{.cause = "The schedule was replaced meanwhile.", .remedy = "Export it again."}});
        return;
    }
    write(path, [contents = contents_, outcome = outcome_, path] {
        writeHandout(*contents->model, outcome->result, contents->source.name, pathOf(path));
    });
}

void Document::exportTables(const QString& folder) {
    write(folder, [tables = tables_, folder] { writeTableFolder(*tables, pathOf(folder)); });
}

void Document::write(const QString& path, const std::function<void()>& work,
                     const Job::Reply& done) {
    // A job of its own, so that nothing done later can drop the news of a failure.
    auto* job = new Job(this);
    job->start(
        [=, this](const Job::Context&) {
            work();
            return [=, this] {
                job->deleteLater();
                done();
                Q_EMIT changed(Change::Progress);
                Q_EMIT written(path);
            };
        },
        [job, report = reporting("Could not write " + QDir::toNativeSeparators(path))](
            const Problems& problems) {
            job->deleteLater();
            report(problems);
        });
    Q_EMIT changed(Change::Progress);
}

} // namespace batchnet::ui
