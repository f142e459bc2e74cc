#pragma once

#include "core/lab/setups/lab_setup.h"

#include <QByteArray>
#include <QString>

// A Lab set-up as a JSON file; docs/lab.md describes it. Lessons are such files too.
namespace bitmend {

constexpr int labSetupVersion = 2;

/// In the oldest version that can hold it, so that older releases open what they can.
QByteArray labSetupJson(const LabSetup& setup);

/// Takes UTF-8, or UTF-16 or UTF-32 with a byte-order mark. The set-up that it returns runs.
/// Throws Error for anything else, and for a version newer than labSetupVersion.
LabSetup labSetupOfJson(const QByteArray& json);

/// Whether the file begins as a JSON object does, in any of those encodings. Waits on the disk.
bool beginsLikeLabSetup(const QString& path);

/// Waits on the disk. Throws Error, which names the file.
LabSetup readLabSetup(const QString& path);

/// Waits on the disk. Throws Error, and writes nothing, also for a set-up that readLabSetup() would refuse.
void writeLabSetup(const LabSetup& setup, const QString& path);

} // namespace bitmend
