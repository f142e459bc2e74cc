#include "ui/compare/code_table.h"

#include "core/channel/simulation_text.h"
#include "core/codes/typed_text.h"
#include "core/system/qt_bytes.h"
#include "ui/common/labels.h"
#include "ui/common/theme.h"
#include "ui/compare/rate_plots.h"

#include <QEvent>
#include <QHeaderView>
#include <QScrollBar>

#include <numeric>

namespace bitmend {
namespace {

constexpr int firstFateColumn = 3;

const SimulatedPoint* pointOfCode(const Code& code, const Simulation* simulation, std::size_t point) {
    for (std::size_t i = 0; simulation != nullptr && i < simulation->curves.size(); ++i) {
        if (simulation->plan.codes[i]->name() == code.name()) {
            return &simulation->curves[i][point];
        }
    }
    return nullptr;
}

QString fateFigures(const SimulatedPoint& point, const FrameFate& fate) {
    const Estimate& seen = point.*fate.estimate;
    const QString share = seen.count == 0 ? CodeTable::tr("none seen") : qtText(rateText(seen.share));
    return point.exact ? CodeTable::tr("%1 (exact %2)").arg(share, qtText(rateText(*point.exact.*fate.exact)))
                       : share;
}

QString fateInterval(const Estimate& seen) {
    return CodeTable::tr("%1; 95% interval %2 to %3")
        .arg(qtText(counted(seen.count, "frame")), qtText(rateText(seen.low)), qtText(rateText(seen.high)));
}

} // namespace

CodeTable::CodeTable(QWidget* parent) : QTableWidget(0, firstFateColumn + frameFates.size(), parent) {
    setAccessibleName(tr("Codes being compared"));
    setFrameShape(QFrame::NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    verticalHeader()->hide();
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff); // it is as tall as its rows
}

void CodeTable::showCodes(const std::vector<CodePtr>& codes, const Simulation* simulation,
                          std::size_t point) {
    QStringList headings{tr("Code"), tr("Data / frame"), tr("Overhead")};
    for (const QString& title : RatePlots::fateTitles()) {
        headings
            << (simulation == nullptr
                    ? title
                    : tr("%1 at %2").arg(title, qtText(rateText(simulation->curves[0][point].bitErrorRate))));
    }
    setHorizontalHeaderLabels(headings);
    setRowCount(static_cast<int>(codes.size()));
    for (int row = 0; row < rowCount(); ++row) {
        const Code& code = *codes[row];
        setText(row, 0, qtText(code.title()), qtText(code.name() + ": " + code.description()));
        setText(row, 1, tr("%1 / %2 bits").arg(code.shape().dataBits).arg(code.shape().wordBits));
        setText(row, 2, qtText(overheadText(code)), tr("Check bits as a share of data bits"));
        const SimulatedPoint* figures = pointOfCode(code, simulation, point);
        int column = firstFateColumn;
        for (const FrameFate& fate : frameFates) {
            setText(row, column++, figures ? fateFigures(*figures, fate) : "–",
                    figures ? fateFigures(*figures, fate) + '\n' + fateInterval(figures->*fate.estimate)
                            : QString());
        }
    }
    fitCells();
}

QSize CodeTable::sizeHint() const {
    const int bar =
        horizontalHeader()->length() > viewport()->width() ? horizontalScrollBar()->sizeHint().height() : 0;
    return {lineHeight(this) * 30,
            horizontalHeader()->sizeHint().height() + verticalHeader()->length() + bar};
}

void CodeTable::changeEvent(QEvent* event) {
    QTableWidget::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        fitCells();
    }
}

void CodeTable::resizeEvent(QResizeEvent* event) {
    QTableWidget::resizeEvent(event);
    fitCells();
}

void CodeTable::setText(int row, int column, const QString& text, const QString& tip) {
    auto* cell = new QTableWidgetItem(text);
    cell->setToolTip(tip.isEmpty() ? tip : plainToolTip(tip));
    setItem(row, column, cell);
}

void CodeTable::fitCells() {
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(lineHeight(this) * 4 / 3);
    fitColumns();
    updateGeometry();
}

// No figure is ever cut short. Where room runs out, the sizes go first, and then the table scrolls.
void CodeTable::fitColumns() {
    std::vector<int> widths;
    for (int column = 0; column < columnCount(); ++column) {
        setColumnHidden(column, false);
        widths.push_back(std::max(sizeHintForColumn(column), horizontalHeader()->sectionSizeHint(column)) +
                         lineHeight(this) / 4);
    }
    int spare = viewport()->width() - std::reduce(widths.begin(), widths.end());
    for (int column = 1; column < firstFateColumn && spare < 0; ++column) {
        setColumnHidden(column, true);
        spare += widths[column];
    }
    // Equal shares where they do, so that the columns stand still while the figures change.
    const auto fates = std::span(widths).subspan(firstFateColumn);
    const int share = (spare + std::reduce(fates.begin(), fates.end())) / static_cast<int>(fates.size());
    if (share >= *std::max_element(fates.begin(), fates.end())) {
        std::fill(fates.begin(), fates.end(), share);
    } else {
        fates.back() += std::max(spare, 0);
    }
    for (int column = 0; column < columnCount(); ++column) {
        setColumnWidth(column, widths[column]);
    }
}

} // namespace bitmend
