#pragma once

#include <QColor>
#include <QPointF>

class QPainter;

// Each code of a comparison has a colour and a shape of its own.
namespace bitmend {

constexpr std::size_t maxComparedCodes = 6;

QColor seriesColor(std::size_t series);
void paintSeriesMark(QPainter& painter, std::size_t series, const QPointF& centre, double radius);

} // namespace bitmend
