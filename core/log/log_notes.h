#pragma once

#include "core/log/index/transfer_status.h"

#include <QJsonObject>

// The comments in a log. Those that Bitmend reads back are "bitmend " and then one JSON object.
namespace bitmend {

constexpr int logFormatVersion = 3;

/// Starts the comment of a packet from or to somebody who is not the peer.
constexpr std::string_view strayRemark = "stray: not from or to this transfer's peer";

std::string versionNote();
/// `id` ties a transfer's notes together. `settings` are for people: whatever else shaped the transfer.
std::string transferNote(std::string_view id, const TransferInfo& info, const QJsonObject& settings);
std::string timeoutNote(std::string_view id, Timestamp time);
std::string outcomeNote(std::string_view id, const Outcome& outcome);

struct VersionNote {};
struct TimeoutNote {
    std::optional<Timestamp> time; ///< unset before version 3
};
using LogNote = std::variant<VersionNote, TransferInfo, TimeoutNote, Outcome>;

/// Unset for a comment that is not one of the notes above. Throws Error for a newer format version.
std::optional<LogNote> readNote(std::string_view comment);
/// Whose note this is. Empty for any other comment, and before version 3.
std::string transferIdIn(std::string_view comment);

} // namespace bitmend
