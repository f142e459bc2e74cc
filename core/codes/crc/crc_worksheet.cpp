#include "core/base/text.h"
#include "core/codes/bits.h"
#include "core/codes/crc/crc_model.h"

#include <algorithm>

namespace bitmend {
namespace {

/// A longer quotient stands only above the division.
constexpr std::size_t maxListedQuotientBits = 32;

/// Writes a long division downwards. Column 0 holds labels, and bit i is in column i + 1.
class DivisionWriter {
public:
    DivisionWriter(const CrcModel& model, const WordExplanation& frame, Viewpoint side, CrcStyle style)
        : m_model(model), m_style(style), m_frame(frame), m_sender(side == Viewpoint::Sender),
          m_generator(model.generator()), m_bits(frame.received), m_dataBits(m_bits.size() - model.degree) {}

    Worksheet write() {
        writeDividend();
        for (std::size_t start = nextOne(0); start < m_dataBits; start = nextOne(start)) {
            subtractAt(start);
        }
        conclude();
        m_sheet.panels = {summary(), std::move(m_panel)};
        return std::move(m_sheet);
    }

private:
    std::size_t nextOne(std::size_t from) const {
        while (from < m_dataBits && m_bits[from] == 0) {
            ++from;
        }
        return from;
    }

    Bits slice(std::size_t start, std::size_t end) const {
        const ByteView part = ByteView(m_bits).subspan(start, end - start);
        return {part.begin(), part.end()};
    }

    void addRow(std::string label, std::size_t start, const Bits& bits, CellStyle style, std::size_t step) {
        m_panel.cells.push_back({m_row, 0, std::move(label), CellStyle::Label, step});
        m_panel.addBits(m_row++, start + 1, bits, style, step);
    }

    void xorAt(std::string label, std::size_t start, const Bits& bits, std::size_t step) {
        for (std::size_t i = 0; i < bits.size(); ++i) {
            m_bits[start + i] ^= bits[i];
        }
        m_panel.bands.push_back({m_row, start + 1, 1, bits.size(), BandStyle::Rule, step});
        addRow(std::move(label), start, bits, CellStyle::Faint, step);
    }

    void writeDividend() {
        const std::string generator = "the generator, " + bitText(m_generator) + ", modulo 2.";
        m_sheet.addStep(m_sender ? "Append " + counted(m_model.degree, "zero") +
                                       " to the data and divide by " + generator
                                 : "Divide the whole frame by " + generator);
        if (m_sender) {
            std::fill(m_bits.begin() + static_cast<std::ptrdiff_t>(m_dataBits), m_bits.end(), 0);
        }
        m_panel.cells.push_back({m_row, 0, "Quotient", CellStyle::Label});
        m_panel.bands.push_back({m_row++, 1, 1, m_bits.size(), BandStyle::Rule});
        m_panel.cells.push_back({m_row, 0, m_sender ? "Data and zeros" : "Received", CellStyle::Label});
        for (std::size_t i = 0; i < m_bits.size(); ++i) {
            m_panel.cells.push_back(
                {m_row, i + 1, std::to_string(m_bits[i]), styleOf(m_frame.places[i].role), 0, i});
        }
        ++m_row;
        if (m_model.initial != 0) {
            xorAt("Initial value", 0, bitsOfNumber(m_model.initial, m_model.degree), 0);
        }
        if (m_model.finalXor != 0 && !m_sender) {
            xorAt("Final XOR", m_dataBits, bitsOfNumber(m_model.finalXor, m_model.degree), 0);
        }
        if (m_row > 2) {
            addRow("Dividend", 0, m_bits, CellStyle::Bit, 0);
        }
    }

    /// Writes the quotient's digits up to `end`, each above the last bit that its XOR would reach.
    void extendQuotient(std::size_t end, std::size_t step) {
        const std::size_t start = m_quotient.size();
        m_panel.addBits(0, start + m_model.degree + 1, slice(start, end), CellStyle::Result, step);
        m_quotient += bitText(slice(start, end));
    }

    void subtractAt(std::size_t start) {
        const std::size_t width = m_generator.size();
        const std::string before = bitText(slice(start, start + width));
        const std::size_t step = m_sheet.steps.size();
        m_panel.bands.push_back({m_row - 1, start + 1, 3, width, BandStyle::Focus, step});
        extendQuotient(start + 1, step);
        xorAt("XOR", start, m_generator, step);
        m_sheet.addStep("Under the leading 1, " + before + " XOR the generator leaves " +
                        bitText(slice(start, start + width)) + '.');
        // Bring down as many bits as the next XOR needs.
        const std::size_t next = nextOne(start);
        m_panel.addBits(m_row, start + 1, slice(start, next), CellStyle::Faint, step);
        m_panel.addBits(m_row++, next + 1, slice(next, std::min(next + width, m_bits.size())), CellStyle::Bit,
                        step);
    }

    void conclude() {
        const std::size_t step = m_sheet.steps.size();
        extendQuotient(m_dataBits, step);
        m_remainder = bitText(slice(m_dataBits, m_bits.size()));
        const bool fails = m_frame.verdict != Verdict::Clean;
        m_panel.bands.push_back(
            {m_row, m_dataBits + 1, 1, m_model.degree, fails ? BandStyle::Failing : BandStyle::Focus, step});
        addRow("Remainder", m_dataBits, slice(m_dataBits, m_bits.size()), CellStyle::Result, step);
        const bool inverts = m_sender && m_model.finalXor != 0;
        if (inverts) {
            xorAt("Final XOR", m_dataBits, bitsOfNumber(m_model.finalXor, m_model.degree), step);
            addRow("Check bits", m_dataBits, slice(m_dataBits, m_bits.size()), CellStyle::Result, step);
        }
        m_sheet.addStep(m_sender ? "The remainder is " + m_remainder +
                                       (inverts ? ". After the final XOR it" : ". It") +
                                       " takes the place of the zeros, and the frame is ready to send."
                                 : m_frame.summary);
    }

    Panel summary() const {
        const std::size_t last = m_sheet.steps.size() - 1;
        Panel panel{.title = "The CRC"};
        const auto add = [&panel](std::string label, std::string value, std::size_t step) {
            const std::size_t row = panel.rowCount();
            panel.cells.push_back({row, 0, std::move(label), CellStyle::Label});
            panel.cells.push_back(
                {row, 1, std::move(value), step == 0 ? CellStyle::Bit : CellStyle::Result, step});
        };
        add("Generator", bitText(m_generator), 0);
        const bool device = m_style == CrcStyle::Device;
        add("Polynomial",
            device && m_model.degree > 16 ? m_model.hex(m_model.polynomial) : m_model.polynomialText(), 0);
        if (device) {
            add("Initial value", m_model.hex(m_model.initial), 0);
            add("Reflected", m_model.reflection(), 0);
            add("Final XOR", m_model.hex(m_model.xorOut()), 0);
        } else if (m_quotient.size() <= maxListedQuotientBits) {
            add("Quotient", m_quotient, last);
        }
        add("Remainder", m_remainder, last);
        if (device) {
            Bits check(m_frame.received.begin() + static_cast<std::ptrdiff_t>(m_dataBits),
                       m_frame.received.end());
            check.resize((check.size() + 7) / 8 * 8);
            add(m_sender ? "Check value" : "Check value received",
                m_model.hex(m_model.checkValue(m_frame.received)), last);
            add("On the wire",
                toHex(bytesOfBits(check, m_model.reflected ? BitOrder::LowFirst : BitOrder::HighFirst), " "),
                last);
        }
        if (!m_sender) {
            panel.footer = {.text = m_frame.verdict == Verdict::Clean ? "✓ accepted" : "✕ rejected",
                            .style = styleOf(m_frame.verdict),
                            .from = last};
        }
        return panel;
    }

    const CrcModel& m_model;
    CrcStyle m_style;
    const WordExplanation& m_frame;
    bool m_sender;
    Bits m_generator;
    Bits m_bits; ///< what is left of the dividend
    std::size_t m_dataBits;
    std::string m_quotient;
    std::string m_remainder;
    std::size_t m_row = 0;
    Worksheet m_sheet;
    Panel m_panel{.title = "Long division"};
};

} // namespace

Worksheet divisionWorksheet(const CrcModel& model, const WordExplanation& frame, Viewpoint side,
                            CrcStyle style) {
    return DivisionWriter(model, frame, side, style).write();
}

} // namespace bitmend
