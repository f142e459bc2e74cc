#pragma once

#include "app/cli/command.h"
#include "core/session/server_settings.h"

namespace bitmend {

/// The options of serve that make up its ServerSettings.
void declareServerOptions(QCommandLineParser& parser);
/// Throws UsageError, also for an option that could have no effect.
ServerSettings readServerOptions(const QCommandLineParser& parser);

} // namespace bitmend
