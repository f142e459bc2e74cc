#pragma once

#include "core/codes/word_source.h"
#include "ui/figures/figure.h"
#include "ui/transfer/packet_rows.h"

namespace bitmend {

/// The bit grid of at least one word.
Figure gridFigure(std::vector<WordRow> rows);

/// A word's title, its working and the sentence that concludes it.
Figure explanationFigure(const WordRow& row);

Figure ladderFigure(std::vector<PacketRow> rows);

} // namespace bitmend
