#include "core/codes/crc/crc.h"

#include <zlib.h>

#include <algorithm>
#include <array>

namespace bitmend {
namespace {

constexpr CrcModel zlibCrcModel{32, 0x04c11db7, 0xffffffff, true, 0xffffffff};

/// A CRC of whole bytes, a table look-up for each.
class ByteCrc {
public:
    explicit ByteCrc(const CrcModel& model)
        : m_model(model), m_initial(inRegister(model.initial)), m_finalXor(inRegister(model.finalXor)) {
        const CrcModel bare{.degree = model.degree, .polynomial = model.polynomial};
        for (std::size_t byte = 0; byte < m_table.size(); ++byte) {
            Bits frame = bitsOfNumber(byte, 8, model.reflected ? BitOrder::LowFirst : BitOrder::HighFirst);
            frame.resize(8 + model.degree);
            m_table[byte] = inRegister(bare.remainderOf(frame));
        }
    }

    /// The check bits as they go onto the wire, then zeros. The installed library uses zlib for CRC-32, so
    /// that a program that links it needs no further library.
    std::array<std::uint8_t, 8> of(ByteView data) const {
        const std::uint64_t value =
            m_model == zlibCrcModel ? crc32_z(0, data.data(), data.size()) : byTable(data);
        std::array<std::uint8_t, 8> bytes{};
        storeLittle(bytes, 0, value);
        if (!m_model.reflected) {
            std::reverse(bytes.begin(), bytes.end());
        }
        return bytes;
    }

private:
    /// The register keeps a remainder's highest term at the end that bytes go in by.
    std::uint64_t inRegister(std::uint64_t remainder) const {
        return m_model.reflected ? numberOfBits(bitsOfNumber(remainder, m_model.degree), BitOrder::LowFirst)
                                 : remainder << (64 - m_model.degree);
    }

    std::uint64_t byTable(ByteView data) const {
        std::uint64_t value = m_initial;
        if (m_model.reflected) {
            for (const std::uint8_t byte : data) {
                value = value >> 8U ^ m_table[(value ^ byte) & 0xffU];
            }
        } else {
            for (const std::uint8_t byte : data) {
                value = value << 8U ^ m_table[value >> 56U ^ byte];
            }
        }
        return value ^ m_finalXor;
    }

    CrcModel m_model;
    std::uint64_t m_initial;
    std::uint64_t m_finalXor;
    std::array<std::uint64_t, 256> m_table{};
};

/// Frames of data, each followed by its check bits. Bits are written in the order that they are divided.
class CrcCode final : public Code {
public:
    CrcCode(const CrcNaming& naming, const CrcModel& model, std::size_t frameBytes)
        : Code(naming.name + (frameBytes == usualCrcFrameBytes ? "" : ":frame=" + std::to_string(frameBytes)),
               {.dataBits = frameBytes * 8,
                .wordBits = frameBytes * 8 + model.degree,
                .gapBits = (8 - model.degree % 8) % 8,
                .order = model.reflected ? BitOrder::LowFirst : BitOrder::HighFirst,
                .dataStep = 1,
                .wordStep = 1}),
          m_naming(naming), m_model(model), m_crc(model), m_frameBytes(frameBytes),
          m_checkBytes((model.degree + 7) / 8) {}

    std::string title() const override {
        return m_naming.title + (m_frameBytes == usualCrcFrameBytes ? "" : ' ' + sizeText());
    }

    std::string description() const override {
        if (m_naming.style == CrcStyle::Textbook) {
            return "Detects, never repairs. The generator is " + m_model.polynomialText() + ", or " +
                   bitText(m_model.generator()) + '.';
        }
        return "Detects, never repairs. Polynomial " +
               (m_model.degree > 16 ? "" : m_model.polynomialText() + " = ") +
               m_model.hex(m_model.polynomial) + ", initial value " + m_model.hex(m_model.initial) +
               (m_model.reflected || m_model.crossed ? ", reflected" : ", not reflected") +
               (m_model.crossed ? " at the " + m_model.reflection() : "") + ", final XOR " +
               m_model.hex(m_model.xorOut()) + '.';
    }

    CodeTerms terms() const override { return {.word = "frame", .syndrome = "remainder"}; }

    std::vector<std::string> syndromeSpellings(const WordExplanation& word) const override {
        const std::size_t leadingZeros = std::min(word.syndrome.find('1'), word.syndrome.size() - 1);
        return {word.syndrome, word.syndrome.substr(leadingZeros),
                m_model.hex(m_model.remainderOf(word.received))};
    }

    Bits encodeWord(const Bits& data) const override {
        Bits frame = data;
        frame.resize(data.size() + m_model.degree);
        const Bits check = bitsOfNumber(m_model.remainderOf(frame), m_model.degree);
        std::copy_backward(check.begin(), check.end(), frame.end());
        return frame;
    }

    WordDiagnosis diagnose(const Bits& word) const override {
        return {m_model.remainderOf(word) == 0 ? Verdict::Clean : Verdict::Uncorrectable};
    }

    WordExplanation explain(const Bits& word) const override {
        std::vector<BitPlace> places;
        for (std::size_t i = 0; i < word.size(); ++i) {
            places.push_back(
                {i + m_model.degree < word.size() ? BitRole::Data : BitRole::Check, std::to_string(i)});
        }
        WordExplanation explanation = outline(word, std::move(places));
        explanation.syndrome = bitText(bitsOfNumber(m_model.remainderOf(word), m_model.degree));
        explanation.checks = remainderChecks(word.size(), explanation.syndrome);
        explanation.summary = "The remainder is " + explanation.syndrome +
                              (explanation.verdict == Verdict::Clean
                                   ? ": the receiver sees no error."
                                   : ", not 0: the frame is damaged, and a CRC cannot say where.");
        return explanation;
    }

    Worksheet worksheet(const Bits& word, Viewpoint side) const override {
        return divisionWorksheet(m_model, explain(word), side, m_naming.style);
    }

    void encode(ByteView data, ByteSpan wire) const override {
        requireRoomToEncode(data, wire);
        auto next = wire.begin();
        for (std::size_t start = 0; start < data.size(); start += m_frameBytes) {
            const ByteView frame = data.subspan(start, std::min(m_frameBytes, data.size() - start));
            next = std::copy(frame.begin(), frame.end(), next);
            next = std::copy_n(m_crc.of(frame).begin(), m_checkBytes, next);
        }
    }

    VerdictCounts decode(ByteView wire, ByteSpan data) const override {
        requireRoomToDecode(wire, data);
        VerdictCounts counts;
        auto next = data.begin();
        while (wire.size() > m_checkBytes) {
            const ByteView frame = wire.first(std::min(m_frameBytes, wire.size() - m_checkBytes));
            std::array<std::uint8_t, 8> check{};
            std::copy_n(wire.subspan(frame.size()).begin(), m_checkBytes, check.begin());
            check[m_checkBytes - 1] &= static_cast<std::uint8_t>(
                m_model.reflected ? 0xffU >> shape().gapBits : 0xffU << shape().gapBits);
            counts.add(check == m_crc.of(frame) ? Verdict::Clean : Verdict::Uncorrectable);
            next = std::copy(frame.begin(), frame.end(), next);
            wire = wire.subspan(frame.size() + m_checkBytes);
        }
        return counts;
    }

private:
    /// Each bit of the remainder is a parity check: a frame's bit for x^i counts where x^i mod g has a term.
    std::vector<Check> remainderChecks(std::size_t frameBits, const std::string& remainder) const {
        std::vector<std::uint64_t> powers(frameBits, 1);
        for (std::size_t i = frameBits - 1; i-- > 0;) {
            powers[i] = m_model.timesX(powers[i + 1]);
        }
        std::vector<Check> checks;
        for (std::size_t term = m_model.degree; term-- > 0;) {
            Check check{.name = "R" + std::to_string(term), .fails = remainder[checks.size()] == '1'};
            for (std::size_t i = 0; i < frameBits; ++i) {
                if ((powers[i] >> term & 1U) != 0) {
                    check.covers.push_back(i);
                }
            }
            checks.push_back(std::move(check));
        }
        return checks;
    }

    CrcNaming m_naming;
    CrcModel m_model;
    ByteCrc m_crc;
    std::size_t m_frameBytes;
    std::size_t m_checkBytes;
};

} // namespace

CodePtr makeCrc(const CrcNaming& naming, const CrcModel& model, std::size_t frameBytes) {
    return std::make_shared<CrcCode>(naming, model, frameBytes);
}

} // namespace bitmend
