#pragma once

#include "core/lab/experiment.h"
#include "ui/lab/worksheet_layout.h"

class QPainter;

namespace bitmend {

/// The moment of a worksheet that is drawn. Bits are counted as in Flips.
struct WorksheetMoment {
    std::size_t step = 0;
    Flips wrong; ///< marked wherever they appear, at the last step
    std::optional<std::size_t> lit;
};

/// Draws as much of the sheet as lies within `visible`, in the layout's coordinates.
void paintWorksheet(QPainter& painter, const Worksheet& sheet, const WorksheetLayout& layout,
                    WorksheetMoment moment, const QRectF& visible);

} // namespace bitmend
