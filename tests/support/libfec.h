#pragma once

#include "core/codes/reed_solomon/reed_solomon.h"

extern "C" {
#include <fec.h>
}

#include <array>
#include <memory>

namespace bitmend::test {

/// Phil Karn's Reed-Solomon codec, as an independent peer for tests and benchmarks. It takes whole words
/// only.
class Libfec {
public:
    explicit Libfec(const ReedSolomon::Parameters& code)
        : m_data(code.dataSymbols), m_pad((1 << code.symbolBits) - 1 - static_cast<int>(code.wordSymbols)),
          m_codec(init_rs_char(static_cast<int>(code.symbolBits), polynomials.at(code.symbolBits - 3),
                               static_cast<int>(code.firstRoot), 1,
                               static_cast<int>(code.wordSymbols - m_data), m_pad),
                  free_rs_char) {}

    void encode(ByteSpan word) const { encode_rs_char(m_codec.get(), word.data(), &word[m_data]); }

    bool repair(ByteSpan word, ReedSolomon::Erasures erasures = {}) const {
        std::array<int, 255> places{}; // libfec writes the places that it finds here too
        for (std::size_t i = 0; i < erasures.size(); ++i) {
            places[i] = static_cast<int>(erasures[i]);
        }
        return decode_rs_char(m_codec.get(), word.data(), places.data(), static_cast<int>(erasures.size())) >=
               0;
    }

private:
    static constexpr std::array polynomials{0xb, 0x13, 0x25, 0x43, 0x89, 0x11d};

    std::size_t m_data;
    int m_pad;
    std::unique_ptr<void, decltype(&free_rs_char)> m_codec;
};

} // namespace bitmend::test
