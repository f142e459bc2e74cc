#pragma once

#include "core/lab/setups/lab_setup.h"

#include <QString>

namespace bitmend {

enum class SheetPart : std::uint8_t { Questions, Key };

/// Writes a set-up's sheet of questions as a PDF, with room for the answers or, as the key, with their
/// working. It waits on the disk, and throws Error.
void saveQuestionPages(const LabSetup& sheet, SheetPart part, const QString& path);

} // namespace bitmend
