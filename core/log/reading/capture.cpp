#include "core/log/reading/capture.h"

#include "core/log/log_notes.h"
#include "core/log/queries/file_recovery.h"
#include "core/log/reading/capture_formats.h"
#include "core/log/reading/capture_store.h"
#include "core/log/reading/foreign_transfers.h"
#include "core/log/reading/logged_transfers.h"
#include "core/system/qt_bytes.h"

namespace bitmend {
namespace {

/// Hands each datagram of a file to Bitmend's own transfers or to the search for others.
class CaptureScan : public FrameSink {
public:
    CaptureScan(const std::shared_ptr<CaptureStore>& store, const CaptureOverrides& overrides)
        : m_store(store), m_unwrapper(*store), m_indexer(store, overrides), m_logged(m_indexer) {}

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
        const std::optional<UdpDatagram> datagram = m_unwrapper.unwrap(frame);
        if (datagram && !m_logged.take(frame, *datagram)) {
            m_foreign.add(*datagram);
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
            m_capture.warnings.push_back(m_capture.unreadCause + "; the rest of the file was not read");
        }
    }

    Capture finish(Progress& progress) {
        m_foreign.index(*m_store, m_indexer, progress);
        m_capture.transfers = m_indexer.finish();
        if (m_capture.transfers.empty()) {
            if (!m_capture.unreadCause.empty()) {
                throw Error(m_capture.unreadCause);
            }
            if (m_frames > 0 && m_unwrapper.framesOfUnknownLink() == m_frames) {
                throw Error(m_unwrapper.warnings().front());
            }
            m_capture.warnings.push_back("no TFTP transfer was found in " + counted(m_frames, "packet"));
        }
        for (std::string& warning : m_unwrapper.warnings()) {
            m_capture.warnings.push_back(std::move(warning));
        }
        return std::move(m_capture);
    }

private:
    std::shared_ptr<CaptureStore> m_store;
    UdpUnwrapper m_unwrapper;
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
        return recoverFile(log, {}, Overwrite::Refuse, progress);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& failure) {
        return Outcome::failure(noticeOf(failure));
    }
}

} // namespace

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
