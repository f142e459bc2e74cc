#pragma once

#include "core/blocks/range_set.h"
#include "core/stream/sending/flight.h"

namespace bitmend::stream {

/// Which bytes a sender has yet to send. The digest counts as one more byte after the file's last.
class Backlog {
public:
    Backlog(std::uint64_t fileSize, const std::vector<Range>& kept);

    /// Returns whether the receiver has anything that it was not known to have.
    bool apply(const Report& report, const News& news);
    /// The lowest bytes that were never sent or were lost. Empty if there are none.
    Range nextDue() const;
    /// Bytes that are in flight, to be sent again while the link has nothing better to do. With these
    /// copies, the end of a transfer seldom waits a round trip for one lost packet. Empty if no copy is
    /// worth sending at this rate of loss.
    Range nextSpare(const Flight& flight, double loss);
    void noteSent(Range range);

    /// The first offset that the receiver lacks.
    std::uint64_t have() const { return m_confirmed.firstMissingFrom(0); }
    /// Of the file itself.
    std::uint64_t bytesConfirmed() const {
        return m_confirmedCount - (m_confirmed.contains(m_end - 1) ? 1 : 0);
    }
    bool allConfirmed() const { return m_confirmedCount == m_end; }

private:
    void confirm(Range range);
    void makeDue(Range range);
    void chooseSpares(const Flight& flight, double loss);

    std::uint64_t m_end;
    RangeSet m_due;
    RangeSet m_confirmed;
    std::uint64_t m_confirmedCount = 0;
    std::vector<Range> m_spares; ///< the next one last
    bool m_sparesChosen = false;
};

} // namespace bitmend::stream
