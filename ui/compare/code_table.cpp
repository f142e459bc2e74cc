#include "ui/compare/code_table.h"

#include "core/channel/simulation_text.h"
#include "core/codes/typed_text.h"
#include "core/system/qt_bytes.h"
#include "ui/common/card.h"
#include "ui/common/theme.h"
#include "ui/compare/rate_chart.h"

#include <QEvent>
#include <QHeaderView>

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
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Maximum);
    verticalHeader()->hide();
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    for (int column = 0; column < columnCount(); ++column) {
        horizontalHeader()->setSectionResizeMode(
            column, column < firstFateColumn ? QHeaderView::ResizeToContents : QHeaderView::Stretch);
    }
}

void CodeTable::showCodes(const std::vector<CodePtr>& codes, const Simulation* simulation,
                          std::size_t point) {
    QStringList headings{tr("Code"), tr("Data / frame"), tr("Overhead")};
    for (const QString& title : RateChart::fateTitles()) {
        headings
            << (simulation == nullptr
                    ? title
                    : tr("%1 at %2").arg(title, qtText(rateText(simulation->curves[0][point].bitErrorRate))));
    }
    setHorizontalHeaderLabels(headings);
    setRowCount(static_cast<int>(codes.size()));
    for (int row = 0; row < rowCount(); ++row) {
        const Code& code = *codes[row];
        setText(row, 0, qtText(code.name()) + "  ", qtText(code.description()));
        setText(row, 1, tr("%1 / %2 bits  ").arg(code.shape().dataBits).arg(code.shape().wordBits));
        setText(row, 2, qtText(overheadText(code)), tr("Check bits as a share of data bits"));
        const SimulatedPoint* figures = pointOfCode(code, simulation, point);
        int column = firstFateColumn;
        for (const FrameFate& fate : frameFates) {
            setText(row, column++, figures ? fateFigures(*figures, fate) : "–",
                    figures ? fateFigures(*figures, fate) + '\n' + fateInterval(figures->*fate.estimate)
                            : QString());
        }
    }
    fitRows();
}

QSize CodeTable::sizeHint() const {
    return {lineHeight(this) * 30, horizontalHeader()->sizeHint().height() + verticalHeader()->length()};
}

QSize CodeTable::minimumSizeHint() const {
    return sizeHint().boundedTo({lineHeight(this) * 30, lineHeight(this) * 4});
}

void CodeTable::changeEvent(QEvent* event) {
    QTableWidget::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        fitRows();
    }
}

void CodeTable::setText(int row, int column, const QString& text, const QString& tip) {
    auto* cell = new QTableWidgetItem(text);
    cell->setToolTip(tip.isEmpty() ? tip : plainToolTip(tip));
    setItem(row, column, cell);
}

void CodeTable::fitRows() {
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(lineHeight(this) * 7 / 5);
    updateGeometry();
}

} // namespace bitmend
