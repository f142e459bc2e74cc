#include "core/stream/wire/packet.h"

#include "core/base/text.h"
#include "core/stream/wire/fields.h"

namespace bitmend::stream {
namespace {

enum class WireKind : std::uint8_t { Data, End, Probe, Report, Open, Accept, Close };

constexpr unsigned kindShift = 5;
constexpr std::size_t commonHeaderBytes = 1 + sizeof(TransferId);

// The low four bits of the first byte, whose meaning depends on the kind.
constexpr unsigned roundTripFlag = 8;
constexpr unsigned windowFlag = 1;
constexpr unsigned damageFlag = 2;
constexpr unsigned pushFlag = 1;
constexpr unsigned resumeFlag = 2;
constexpr unsigned busyFlag = 1;
constexpr unsigned errorFlag = 1;

constexpr unsigned flagIf(bool condition, unsigned flag) {
    return condition ? flag : 0;
}

/// Elias's gamma code: a number of n bits follows n - 1 zeros. Zeros fill the last byte.
Bytes packRuns(const std::vector<std::uint32_t>& runs) {
    Bytes bytes;
    std::size_t used = 0;
    for (const std::uint32_t run : runs) {
        for (std::size_t bit = runBits(run); bit-- > 0; ++used) {
            bytes.resize(used / 8 + 1);
            bytes.back() |= static_cast<std::uint8_t>((std::uint64_t{run} >> bit & 1U) << (7 - used % 8));
        }
    }
    return bytes;
}

std::vector<std::uint32_t> readRuns(FieldReader& reader) {
    const ByteView bytes = reader.bytes(reader.number());
    const std::size_t total = bytes.size() * 8;
    const auto bitAt = [&](std::size_t bit) { return unsigned{bytes[bit / 8]} >> (7 - bit % 8) & 1U; };
    std::vector<std::uint32_t> runs;
    for (std::size_t bit = 0, width = 1; bit < total && reader.ok();) {
        if (bitAt(bit) == 0) {
            ++bit;
            ++width;
            continue;
        }
        reader.require(width <= 32 && bit + width <= total);
        std::uint32_t run = 0;
        for (const std::size_t end = bit + width; reader.ok() && bit < end; ++bit) {
            run = run << 1U | bitAt(bit);
        }
        runs.push_back(run);
        width = 1;
    }
    return runs;
}

struct FieldWriter {
    Bytes& to;
    TransferId transfer;

    void begin(WireKind kind, unsigned flags) const {
        to.push_back(static_cast<std::uint8_t>(static_cast<unsigned>(kind) << kindShift | flags));
        appendBig(to, transfer);
    }

    void operator()(const Data& data) const {
        begin(data.digest ? WireKind::End : WireKind::Data,
              data.round % roundCount | flagIf(data.roundTripMicroseconds.has_value(), roundTripFlag));
        appendNumber(to, data.sequence);
        appendNumber(to, data.offset);
        if (data.roundTripMicroseconds) {
            appendNumber(to, *data.roundTripMicroseconds);
        }
        append(to, data.bytes);
        if (data.digest) {
            append(to, *data.digest);
        }
    }
    void operator()(const Probe& probe) const {
        begin(WireKind::Probe, 0);
        appendNumber(to, probe.sequence);
    }
    void operator()(const Report& report) const {
        const bool damaged = report.damage != Damage{};
        begin(WireKind::Report, flagIf(report.window.has_value(), windowFlag) | flagIf(damaged, damageFlag));
        appendNumber(to, report.latest);
        appendBig(to, report.clock);
        appendNumber(to, report.have);
        if (report.window) {
            appendNumber(to, *report.window);
        }
        if (damaged) {
            appendNumber(to, report.damage.repairedBits);
            appendNumber(to, report.damage.repairedBytes);
            appendNumber(to, report.damage.ruinedPackets);
        }
        const Bytes runs = packRuns(report.runs);
        appendNumber(to, runs.size());
        append(to, runs);
    }
    void operator()(const Open& open) const {
        begin(WireKind::Open, flagIf(open.push, pushFlag) | flagIf(open.resume, resumeFlag));
        appendTerms(to, open.terms);
    }
    void operator()(const Accept& accept) const {
        begin(WireKind::Accept, flagIf(accept.busy, busyFlag));
        appendTerms(to, accept.terms);
    }
    void operator()(const Close& close) const {
        begin(WireKind::Close, flagIf(close.error.has_value(), errorFlag));
        if (close.error) {
            appendNumber(to, static_cast<std::uint16_t>(*close.error));
            append(to, asBytes(close.message));
        }
    }
};

Data readData(FieldReader& reader, unsigned flags, bool ends) {
    Data data;
    data.round = static_cast<std::uint8_t>(flags % roundCount);
    data.sequence = reader.number();
    data.offset = reader.number();
    if ((flags & roundTripFlag) != 0) {
        data.roundTripMicroseconds = reader.number();
    }
    data.bytes = reader.bytes(reader.left() - std::min(reader.left(), ends ? sizeof(Digest) : 0));
    if (ends) {
        data.digest = reader.digest();
    }
    return data;
}

Report readReport(FieldReader& reader, unsigned flags) {
    Report report;
    report.latest = reader.number();
    report.clock = reader.fixed<std::uint32_t>();
    report.have = reader.number();
    if ((flags & windowFlag) != 0) {
        report.window = reader.number();
    }
    if ((flags & damageFlag) != 0) {
        report.damage = {reader.number(), reader.number(), reader.number()};
    }
    report.runs = readRuns(reader);
    return report;
}

Close readClose(FieldReader& reader, unsigned flags) {
    if ((flags & errorFlag) == 0) {
        return {};
    }
    const auto code = static_cast<ErrorCode>(static_cast<std::uint16_t>(reader.number()));
    return {code, std::string(asText(reader.bytes(reader.left())))};
}

std::string describeTerms(const Terms& terms) {
    std::string text = terms.name.empty() ? "" : ' ' + inQuotes(terms.name);
    text += terms.size ? " size=" + std::to_string(*terms.size) : "";
    text += terms.rate > 0 ? " rate=" + std::to_string(terms.rate) : "";
    text += terms.code.empty() ? "" : " code=" + printable(terms.code);
    std::uint64_t kept = 0;
    for (const Range& range : terms.kept) {
        kept += range.size();
    }
    return kept > 0 ? text + " kept=" + std::to_string(kept) : text;
}

struct BodyDescriber {
    std::string operator()(const Data& data) const {
        return ' ' + std::to_string(data.sequence) + ": " + counted(data.bytes.size(), "byte") + " at " +
               grouped(data.offset);
    }
    std::string operator()(const Probe& probe) const { return ' ' + std::to_string(probe.sequence); }
    std::string operator()(const Report& report) const {
        std::uint64_t missing = 0;
        for (std::size_t index = 1; index < report.runs.size(); index += 2) {
            missing += report.runs[index];
        }
        return ' ' + std::to_string(report.latest) + ": has all below " + grouped(report.have) +
               (missing > 0 ? ", missed " + counted(missing, "packet") : "");
    }
    std::string operator()(const Open& open) const {
        return (open.push ? " push" : " get") + describeTerms(open.terms) + (open.resume ? " resume" : "");
    }
    std::string operator()(const Accept& accept) const {
        return describeTerms(accept.terms) + (accept.busy ? " busy" : "");
    }
    std::string operator()(const Close& close) const {
        return close.error ? " error " + std::to_string(static_cast<int>(*close.error)) + ' ' +
                                 inQuotes(close.message)
                           : " complete";
    }
};

} // namespace

std::vector<Range> largestOf(std::vector<Range> ranges, std::size_t count) {
    if (ranges.size() > count) {
        std::stable_sort(ranges.begin(), ranges.end(),
                         [](Range one, Range other) { return one.size() > other.size(); });
        ranges.resize(count);
        std::sort(ranges.begin(), ranges.end(),
                  [](Range one, Range other) { return one.begin < other.begin; });
    }
    return ranges;
}

void appendFields(Bytes& content, const Packet& packet) {
    std::visit(FieldWriter{content, packet.transfer}, packet.body);
}

std::optional<Packet> parseFields(ByteView fields) {
    FieldReader reader(fields);
    const unsigned first = reader.fixed<std::uint8_t>();
    const auto kind = static_cast<WireKind>(first >> kindShift);
    Packet packet{.transfer = reader.fixed<TransferId>()};
    switch (kind) {
    case WireKind::Data:
    case WireKind::End:
        packet.body = readData(reader, first, kind == WireKind::End);
        break;
    case WireKind::Probe:
        packet.body = Probe{reader.number()};
        break;
    case WireKind::Report:
        packet.body = readReport(reader, first);
        break;
    case WireKind::Open:
        packet.body = Open{(first & pushFlag) != 0, (first & resumeFlag) != 0, readTerms(reader)};
        break;
    case WireKind::Accept:
        packet.body = Accept{(first & busyFlag) != 0, readTerms(reader)};
        break;
    case WireKind::Close:
        packet.body = readClose(reader, first);
        break;
    default:
        return std::nullopt;
    }
    return reader.ok() ? std::optional(std::move(packet)) : std::nullopt;
}

std::size_t headerBytes(const Data& data) {
    return commonHeaderBytes + numberBytes(data.sequence) + numberBytes(data.offset) +
           (data.roundTripMicroseconds ? numberBytes(*data.roundTripMicroseconds) : 0);
}

std::size_t runBits(std::uint32_t run) {
    return 2 * static_cast<std::size_t>(std::bit_width(run | 1U)) - 1;
}

std::string_view kindName(const Packet& packet) {
    constexpr std::array<std::string_view, std::variant_size_v<Body>> names{"DATA", "PROBE",  "REPORT",
                                                                            "OPEN", "ACCEPT", "CLOSE"};
    const auto* data = packet.as<Data>();
    return data != nullptr && data->digest ? "END" : names[packet.body.index()];
}

std::string describe(const Packet& packet) {
    return std::string(kindName(packet)) + std::visit(BodyDescriber{}, packet.body);
}

} // namespace bitmend::stream
