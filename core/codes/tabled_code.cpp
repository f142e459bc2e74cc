#include "core/codes/tabled_code.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace bitmend {
namespace {

/// Reads bits from the high end of each byte. Past the end it reads `fill` bytes.
class PieceReader {
public:
    PieceReader(ByteView bytes, std::uint8_t fill)
        : m_next(bytes.data()), m_end(bytes.data() + bytes.size()), m_fill(fill) {}

    /// At most 8 bits.
    unsigned read(unsigned bits) {
        if (m_count < bits) {
            m_pending = m_pending << 8U | (m_next == m_end ? m_fill : *m_next++);
            m_count += 8;
        }
        m_count -= bits;
        return m_pending >> m_count & ((1U << bits) - 1);
    }

private:
    const std::uint8_t* m_next;
    const std::uint8_t* m_end;
    std::uint8_t m_fill;
    unsigned m_pending = 0;
    unsigned m_count = 0;
};

/// Writes bits from the high end of each byte, and drops those that do not fit.
class PieceWriter {
public:
    explicit PieceWriter(ByteSpan bytes) : m_next(bytes.data()), m_end(bytes.data() + bytes.size()) {}

    /// At most 8 bits.
    void write(unsigned value, unsigned bits) {
        m_pending = m_pending << bits | value;
        m_count += bits;
        if (m_count >= 8) {
            m_count -= 8;
            if (m_next != m_end) {
                *m_next++ = static_cast<std::uint8_t>(m_pending >> m_count);
            }
        }
    }

    void finishByte() { write(0, 7); }

private:
    std::uint8_t* m_next;
    std::uint8_t* m_end;
    unsigned m_pending = 0;
    unsigned m_count = 0;
};

/// Up to 8 neighbouring bits of a word, all data or all checks.
struct WordPiece {
    bool isData = false;
    unsigned bits = 0;
    unsigned shift = 0; ///< where a piece of checks lies among all the check bits
    /// For each value of the piece, the check bits that it toggles. A check bit toggles itself.
    std::array<std::uint64_t, 256> toggles{};
};

struct PieceRepair {
    std::size_t piece = 0;
    unsigned mask = 0;
};

std::uint64_t checkBitsOf(const Bits& word, const std::vector<BitPlace>& places) {
    std::uint64_t checks = 0;
    for (std::size_t i = 0; i < word.size(); ++i) {
        checks = places[i].role == BitRole::Data ? checks : checks << 1U | word[i];
    }
    return checks;
}

} // namespace

struct TabledCode::Tables {
    std::vector<WordPiece> pieces;
    std::uint64_t checksOfZeros = 0; ///< not 0 under odd parity
    std::unordered_map<std::uint64_t, PieceRepair> repairs;

    explicit Tables(const Code& code) {
        const Bits zeros = code.encodeWord(Bits(code.shape().dataBits));
        const std::vector<BitPlace> places = code.explain(zeros).places;
        checksOfZeros = checkBitsOf(zeros, places);
        std::size_t dataIndex = code.shape().dataBits;
        unsigned checkIndex = 0;
        // From the right, so that each new bit is the highest of its piece.
        for (std::size_t i = zeros.size(); i-- > 0;) {
            const bool isData = places[i].role == BitRole::Data;
            if (pieces.empty() || pieces.back().isData != isData || pieces.back().bits == 8) {
                pieces.push_back({.isData = isData, .shift = checkIndex});
            }
            Bits unit(code.shape().dataBits);
            if (isData) {
                unit[--dataIndex] = 1;
            }
            Bits flipped = zeros;
            flipped[i] ^= 1U;
            addBit(isData ? checkBitsOf(code.encodeWord(unit), places) ^ checksOfZeros
                          : std::uint64_t{1} << checkIndex++,
                   std::ranges::equal(code.diagnose(flipped).repairs(), std::array{i}));
        }
        std::reverse(pieces.begin(), pieces.end());
        for (auto& [syndrome, repair] : repairs) {
            repair.piece = pieces.size() - 1 - repair.piece;
        }
    }

    void addBit(std::uint64_t toggled, bool repairable) {
        WordPiece& piece = pieces.back();
        const unsigned mask = 1U << piece.bits++;
        for (unsigned lower = 0; lower < mask; ++lower) {
            piece.toggles[mask | lower] = piece.toggles[lower] ^ toggled;
        }
        if (repairable) {
            repairs[toggled] = {pieces.size() - 1, mask};
        }
    }
};

const TabledCode::Tables& TabledCode::tables() const {
    std::call_once(m_built, [this] { m_tables = std::make_shared<const Tables>(*this); });
    return *m_tables;
}

void TabledCode::encode(ByteView data, ByteSpan wire) const {
    requireRoomToEncode(data, wire);
    const Tables& known = tables();
    std::vector<unsigned> values(known.pieces.size());
    PieceReader reader(data, shape().fill);
    PieceWriter writer(wire);
    for (std::size_t done = 0; done < data.size() * 8; done += shape().dataBits) {
        std::uint64_t checks = known.checksOfZeros;
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (const WordPiece& piece = known.pieces[i]; piece.isData) {
                values[i] = reader.read(piece.bits);
                checks ^= piece.toggles[values[i]];
            }
        }
        for (std::size_t i = 0; i < values.size(); ++i) {
            const WordPiece& piece = known.pieces[i];
            writer.write(piece.isData
                             ? values[i]
                             : static_cast<unsigned>(checks >> piece.shift) & ((1U << piece.bits) - 1),
                         piece.bits);
        }
    }
    writer.finishByte();
}

VerdictCounts TabledCode::decode(ByteView wire, ByteSpan data) const {
    requireRoomToDecode(wire, data);
    const Tables& known = tables();
    std::vector<unsigned> values(known.pieces.size());
    PieceReader reader(wire, 0);
    PieceWriter writer(data);
    VerdictCounts counts;
    for (std::uint64_t left = shape().wordCount(wire.size()); left > 0; --left) {
        std::uint64_t syndrome = known.checksOfZeros;
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = reader.read(known.pieces[i].bits);
            syndrome ^= known.pieces[i].toggles[values[i]];
        }
        if (syndrome == 0) {
            ++counts.clean;
        } else if (const auto repair = known.repairs.find(syndrome); repair != known.repairs.end()) {
            values[repair->second.piece] ^= repair->second.mask;
            ++counts.corrected;
        } else {
            ++counts.uncorrectable;
        }
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (known.pieces[i].isData) {
                writer.write(values[i], known.pieces[i].bits);
            }
        }
    }
    return counts;
}

} // namespace bitmend
