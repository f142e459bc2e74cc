#include "ui/compare/rate_plots.h"

#include "core/channel/simulation_text.h"
#include "core/system/qt_bytes.h"
#include "ui/common/theme.h"
#include "ui/compare/series_look.h"

#include <QPainter>

namespace bitmend {

RatePlots::RatePlots(const Simulation& simulation, QSize size, const QFont& font)
    : m_simulation(simulation), m_size(size) {
    // The text is set smaller where it would leave no room for the curves.
    constexpr QSizeF roomyLines(56, 17);
    constexpr double minScale = 0.72;
    const QSizeF lines = QSizeF(size) / QFontMetrics(font).height();
    m_font = scaledFont(
        font, std::clamp(std::min(lines.width() / roomyLines.width(), lines.height() / roomyLines.height()),
                         minScale, 1.0));
}

QStringList RatePlots::fateTitles() {
    return {tr("Repaired"), tr("Detected"), tr("Silently wrong")};
}

QString RatePlots::keyText(std::size_t series) const {
    const Code& code = *m_simulation.plan.codes[series];
    return tr("%1, +%2").arg(qtText(code.title()), qtText(overheadText(code)));
}

std::vector<QRectF> RatePlots::keyBoxes() const {
    const QFontMetrics metrics(m_font);
    const double unit = metrics.height();
    std::vector<QRectF> boxes;
    QPointF next(unit / 2, 0);
    for (std::size_t series = 0; series < m_simulation.curves.size(); ++series) {
        const QSizeF size(metrics.horizontalAdvance(keyText(series)) + unit * 2.5, unit * 1.4);
        if (series > 0 && next.x() + size.width() > m_size.width()) {
            next = {unit / 2, next.y() + size.height()};
        }
        boxes.emplace_back(next, size);
        next.rx() += size.width();
    }
    return boxes;
}

QString RatePlots::caption() const {
    const bool anyExact = std::any_of(m_simulation.curves.begin(), m_simulation.curves.end(),
                                      [](const auto& curve) { return curve[0].exact.has_value(); });
    return tr("Share of frames; %1. Marks are simulated, with 95% intervals%2. Shaded: under one frame a "
              "run.")
        .arg(qtText(planText(m_simulation.plan)), anyExact ? tr("; solid lines are exact") : "");
}

QRect RatePlots::captionBox() const {
    const QRect room = QRect({}, m_size).adjusted(4, 0, -4, -2);
    return QFontMetrics(scaledFont(m_font, 0.9))
        .boundingRect(room, static_cast<int>(Qt::AlignHCenter | Qt::AlignBottom) | Qt::TextWordWrap,
                      caption());
}

RatePlot RatePlots::plot(std::size_t fate) const {
    const double each = m_size.width() / static_cast<double>(frameFates.size());
    const double top = keyBoxes().back().bottom();
    return {m_simulation, frameFates[fate],
            QRectF(each * static_cast<double>(fate), top, each, captionBox().top() - top), m_font};
}

void RatePlots::paint(QPainter& painter, std::optional<double> markedRate) const {
    painter.setPen(colors().muted);
    painter.setFont(scaledFont(m_font, 0.9));
    painter.drawText(captionBox(), Qt::AlignCenter | Qt::TextWordWrap, caption());
    for (std::size_t fate = 0; fate < frameFates.size(); ++fate) {
        plot(fate).paint(painter, fateTitles()[static_cast<int>(fate)], markedRate);
    }
    const std::vector<QRectF> boxes = keyBoxes();
    painter.setFont(m_font);
    const double unit = painter.fontMetrics().height();
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t series = 0; series < boxes.size(); ++series) {
        paintSeriesMark(painter, series, {boxes[series].left() + unit / 2, boxes[series].center().y()},
                        unit / 3);
        painter.setPen(seriesColor(series));
        painter.drawText(boxes[series].adjusted(unit * 1.2, 0, 0, 0), Qt::AlignVCenter, keyText(series));
    }
}

} // namespace bitmend
