#pragma once

#include "core/log/index/transfer_log.h"
#include "core/log/report/transfer_report.h"

// The HTML report, in pieces, so that a capture of many transfers needs the memory of one.
namespace bitmend {

std::string htmlOpening(const std::string& title);

/// One transfer. Its length is bounded, however long the transfer. Throws Error.
std::string htmlArticle(const std::shared_ptr<const TransferLog>& log, const TransferReport& report);

constexpr std::string_view htmlClosing =
    "<footer>Made by Bitmend " BITMEND_VERSION "</footer>\n</body>\n</html>\n";

} // namespace bitmend
