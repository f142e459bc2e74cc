#pragma once

#include "ui/transfer/transfer_choices.h"

namespace bitmend {

/// The last stream that broke off, which the window offers to resume, after a relaunch too. It is noted as it
/// starts, so that it outlives a crash.
class InterruptedStream {
public:
    InterruptedStream();

    /// Only those that name the transfer. The options are remembered with the host.
    const std::optional<TransferChoices>& choices() const { return m_choices; }
    /// One sentence on it.
    QString description() const;

    void noteStarted(const TransferChoices& started);
    /// True if the transfer that has ended is the one that can be resumed.
    bool noteEnded(const Outcome& outcome);

private:
    std::optional<TransferChoices> m_choices;
    std::optional<TransferChoices> m_running;
};

} // namespace bitmend
