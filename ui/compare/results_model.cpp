#include "ui/compare/results_model.hpp"

#include "core/io/text_reports.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <QApplication>

#include <algorithm>

namespace batchnet::ui {
namespace {

int statusColumn() {
    return static_cast<int>(measures().size()) + 1;
}

QString textAt(const ResultRow& row, int column) {
    if (const auto measure = ResultsModel::measureAt(column)) {
        return qt(scoreText(row.scores, *measure));
    }
    if (column == statusColumn()) {
        return row.outOfDate.empty() ? qt(nameOf(row.result->status)) : "out of date";
    }
    return qt(column == 0 ? row.name : row.note());
}

} // namespace

bool leadsOn(Measure measure, const ResultRow& row, const ResultRows& rows) {
    const auto counts = [&](const ResultRow& each) {
        return each.hasSchedule() && each.scores.contains(measure);
    };
    if (!counts(row) || measure == Measure::RunTime) {
        return false;
    }
    const double sign = infoOf(measure).moreIsBetter ? -1 : 1;
    const std::string text = scoreText(row.scores, measure);
    bool beatsAny = false;
    for (const ResultRow& other : rows) {
        const bool differs = counts(other) && scoreText(other.scores, measure) != text;
        const double lead =
            differs ? sign * (other.scores.at(measure) - row.scores.at(measure)) : 0;
        if (lead < 0) {
            return false;
        }
        beatsAny |= lead > 0;
    }
    return beatsAny;
}

std::optional<Measure> ResultsModel::measureAt(int column) {
    return column > 0 && column < statusColumn() ? std::optional(measures()[column - 1].measure)
                                                 : std::nullopt;
}

void ResultsModel::setRows(ResultRows rows, bool pale) {
    unsorted_ = std::move(rows);
    pale_ = pale;
    if (!usersTicks_) {
        tickBest();
    }
    arrange();
}

void ResultsModel::sort(int column, Qt::SortOrder order) {
    sortColumn_ = column;
    sortOrder_ = order;
    arrange();
}

bool ResultsModel::comesBefore(const ResultRow& a, const ResultRow& b) const {
    const bool ascends = sortOrder_ == Qt::AscendingOrder;
    if (const auto measure = measureAt(sortColumn_)) {
        // A row without the score is last either way.
        const auto keyOf = [&](const ResultRow& row) {
            const auto score = row.scores.find(*measure);
            const double value = score == row.scores.end() ? 0 : score->second;
            // With a bound of 0 all gaps are 100%, so the value decides.
            const double next = *measure == Measure::Gap ? rankOf(*row.result).second : 0;
            return std::tuple(score == row.scores.end(), ascends ? value : -value,
                              ascends ? next : -next);
        };
        return keyOf(a) < keyOf(b);
    }
    const int order = textAt(a, sortColumn_).compare(textAt(b, sortColumn_), Qt::CaseInsensitive);
    return ascends ? order < 0 : order > 0;
}

void ResultsModel::arrange() {
    Q_EMIT layoutAboutToBeChanged();
    const ResultRows before = std::exchange(rows_, unsorted_);
    std::ranges::stable_sort(
        rows_, [this](const ResultRow& a, const ResultRow& b) { return comesBefore(a, b); });
    for (const QModelIndex& old : persistentIndexList()) {
        const auto now = std::ranges::find(rows_, before[old.row()].key(), &ResultRow::key);
        changePersistentIndex(old, index(static_cast<int>(now - rows_.begin()), old.column()));
    }
    Q_EMIT layoutChanged();
    Q_EMIT shownChanged();
}

void ResultsModel::tickBest() {
    ResultRows ranked = unsorted_;
    std::erase_if(ranked, [](const ResultRow& row) { return !row.hasSchedule(); });
    std::ranges::stable_sort(ranked, {}, [](const ResultRow& row) {
        return std::pair(rankOf(*row.result), !row.seeds.empty());
    });
    ticks_.clear();
    if (!ranked.empty()) {
        const auto other = std::ranges::find_if(ranked, [&](const ResultRow& row) {
            return row.result->value != ranked.front().result->value ||
                   row.workInProgress != ranked.front().workInProgress;
        });
        ticks_ = {ranked.front().key(), (other != ranked.end() ? *other : ranked.back()).key()};
    }
}

bool ResultsModel::isTicked(const ResultRow& row) const {
    return row.hasSchedule() && std::ranges::count(ticks_, row.key()) > 0;
}

ResultRows ResultsModel::ticked() const {
    ResultRows rows;
    std::ranges::copy_if(rows_, std::back_inserter(rows),
                         [this](const ResultRow& row) { return isTicked(row); });
    return rows;
}

void ResultsModel::tickOnly(std::vector<std::string> keys) {
    ticks_ = std::move(keys);
    usersTicks_ = true;
    Q_EMIT dataChanged(index(0, 0), index(rowCount({}) - 1, 0));
    Q_EMIT shownChanged();
}

int ResultsModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int ResultsModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : statusColumn() + 2;
}

QVariant ResultsModel::data(const QModelIndex& index, int role) const {
    const ResultRow& row = rows_.at(index.row());
    const std::optional<Measure> measure = measureAt(index.column());
    switch (role) {
    case Qt::DisplayRole:
        return textAt(row, index.column());
    case Qt::ToolTipRole:
        return plainTip(measure ? QString()
                                : qt(index.column() == 0 && !row.isKept()
                                         ? row.name + ": " + row.method->summary
                                         : row.note()));
    case Qt::CheckStateRole:
        return index.column() == 0 && row.hasSchedule()
                   ? QVariant(isTicked(row) ? Qt::Checked : Qt::Unchecked)
                   : QVariant();
    case Qt::DecorationRole:
        if (index.column() != 0 || !row.isKept()) {
            return {};
        }
        return row.outOfDate.empty() ? iconNamed("save") : iconOf(Severity::Warning);
    case Qt::TextAlignmentRole:
        return (Qt::AlignVCenter | (measure ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    case Qt::ForegroundRole:
        return !row.hasSchedule() || (pale_ && !row.isKept())
                   ? QVariant(ink(QApplication::palette(), 0.6))
                   : QVariant();
    case Qt::FontRole: {
        QFont font;
        font.setBold(measure && leadsOn(*measure, row, rows_));
        return font;
    }
    default:
        return {};
    }
}

QVariant ResultsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const std::optional<Measure> measure = measureAt(section);
    if (orientation == Qt::Horizontal && role == Qt::ToolTipRole && measure) {
        return plainTip(qt(infoOf(*measure).summary));
    }
    if (role == Qt::TextAlignmentRole && !measure) {
        return (Qt::AlignVCenter | Qt::AlignLeft).toInt();
    }
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    if (measure) {
        return qt(infoOf(*measure).heading);
    }
    return section == 0 ? "Method" : section == statusColumn() ? "Status" : "Note";
}

Qt::ItemFlags ResultsModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsUserCheckable, index.column() == 0);
}

bool ResultsModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::CheckStateRole) {
        return false;
    }
    std::vector<std::string> keys = ticks_;
    std::erase(keys, rows_.at(index.row()).key());
    if (value.toInt() == Qt::Checked) {
        keys.push_back(rows_.at(index.row()).key());
    }
    tickOnly(std::move(keys));
    return true;
}

} // namespace batchnet::ui
