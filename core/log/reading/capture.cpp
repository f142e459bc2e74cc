#include "core/log/reading/capture.h"

#include "core/log/log_notes.h"
#include "core/log/queries/file_recovery.h"
#include "core/log/reading/capture_formats.h"
#include "core/log/reading/capture_store.h"
#include "core/log/reading/code_budget.h"
#include "core/log/reading/ending.h"
#include "core/log/reading/foreign_transfers.h"
#include "core/log/reading/logged_transfers.h"
#include "core/log/reading/udp_unwrapper.h"
#include "core/system/qt_bytes.h"

namespace bitmend {
namespace {

/// Hands each datagram of a file to Bitmend's own transfers or to the search for others.
class CaptureScan : public FrameSink {
public:
    CaptureScan(const std::shared_ptr<CaptureStore>& store, const CaptureOverrides& overrides)
        : m_store(store), m_unwrapper(*store), m_indexer(store, overrides), m_logged(m_indexer),
          m_foreign(m_indexer) {}

    void onSection(Comments comments) override {
        for (const std::string_view comment : comments) {
            readNote(comment); // throws if the version is newer
        }
    }

    void onInterface(Comments comments) override { m_logged.addInterface(comments); }

    void onStatistics(std::size_t interface, Timestamp time, Comments comments) override {
        m_logged.addEvent(interface, time, comments);
    }

    void onFrame(const CapturedFrame& frame) override {
        ++m_frames;
        const UdpUnwrapper::Contents contents = m_unwrapper.unwrap(frame);
        if (const auto* datagram = std::get_if<UdpDatagram>(&contents)) {
            m_codes.admit(datagram->bytes);
            if (!m_logged.take(frame, *datagram) && !m_foreign.add(*datagram)) {
                m_unwrapper.passOver(*datagram);
            }
        } else if (const auto* report = std::get_if<IcmpReport>(&contents)) {
            m_foreign.add(*report);
        }
    }

    /// Reads as far as the file allows.
    void scan(Progress& progress) {
        try {
            if (readFrames(m_store->frames(), *this, progress) == CaptureEnd::MidPacket ||
                m_store->endsEarly()) {
                m_capture.warnings.emplace_back(
                    "the file is cut short: it was read up to its last whole packet");
            }
        } catch (const UnreadableRest& failure) {
            m_capture.unreadCause = failure.what();
        }
    }

    Capture finish(Progress& progress) {
        const std::vector<std::string> leftOut = m_foreign.index(*m_store, progress);
        m_capture.transfers = m_indexer.finish(progress);
        if (m_capture.transfers.empty()) {
            if (!m_capture.unreadCause.empty()) {
                throw Error(m_capture.unreadCause);
            }
            if (m_frames > 0 && m_unwrapper.framesOfUnknownLink() == m_frames) {
                throw Error(m_unwrapper.warnings().front());
            }
            m_capture.warnings.push_back("no TFTP transfer was found in " + counted(m_frames, "packet"));
            if (const std::optional<std::string> ports = m_unwrapper.otherUdpSummary()) {
                m_capture.warnings.push_back(*ports);
            }
        }
        for (const std::vector<std::string>& more : {m_unwrapper.warnings(), leftOut}) {
            m_capture.warnings.insert(m_capture.warnings.end(), more.begin(), more.end());
        }
        return std::move(m_capture);
    }

private:
    std::shared_ptr<CaptureStore> m_store;
    UdpUnwrapper m_unwrapper;
    CodeBudget m_codes;
    CaptureIndexer m_indexer;
    LoggedTransfers m_logged;
    ForeignTransfers m_foreign;
    std::uint64_t m_frames = 0;
    Capture m_capture;
};

Outcome outcomeOfLog(const TransferLog& log, const TransferStatus& status, Progress& progress) {
    if (status.recordedOutcome && !status.recordedOutcome->ok()) {
        return *status.recordedOutcome;
    }
    try {
        Outcome outcome = recoverFile(log, {}, Overwrite::Refuse, progress);
        if (const auto warning = status.recordedOutcome ? std::nullopt : missingAckWarning(log, progress)) {
            outcome.warnings.push_back(*warning);
        }
        return outcome;
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& failure) {
        return Outcome::failure(noticeOf(failure));
    }
}

} // namespace

std::size_t Capture::firstOfInterest() const {
    const auto found = std::find_if(transfers.begin(), transfers.end(), [](const auto& log) {
        const std::optional<Outcome> outcome = log->status().recordedOutcome;
        return !outcome || outcome->kind != Outcome::Kind::Withdrawn;
    });
    return found == transfers.end() ? 0 : static_cast<std::size_t>(found - transfers.begin());
}

Capture readCapture(const std::shared_ptr<const LogFile>& file, const CaptureOverrides& overrides,
                    Progress& progress) {
    CaptureScan scan(std::make_shared<CaptureStore>(file, progress), overrides);
    scan.scan(progress);
    return scan.finish(progress);
}

Capture openCapture(const QString& path, const CaptureOverrides& overrides, Progress& progress) {
    const std::shared_ptr<LogFile> file = LogFile::open(path);
    try {
        return readCapture(file, overrides, progress);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& failure) {
        throw Error("cannot open " + quotedName(path) + ": " + failure.what());
    }
}

TransferReport reportOf(const TransferLog& log, Progress& progress) {
    TransferReport report{.status = log.status()};
    report.outcome = outcomeOfLog(log, report.status, progress);
    const std::vector<std::string>& caveats = report.status.info.caveats;
    report.outcome.warnings.insert(report.outcome.warnings.end(), caveats.begin(), caveats.end());
    return report;
}

} // namespace bitmend
