// Highway compiles this file once for each instruction set, by including it again.

#include "core/codes/reed_solomon/field_kernel.h"

// The loop needs vectors whose size is known when it is compiled.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/codes/reed_solomon/field_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bitmend::bulk::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Multiplication distributes over XOR, so a product is the sum of two look-ups in tables of 16, one for each
// nibble. A byte shuffle does such a look-up for a whole vector. Working along a word, and not across many
// words, keeps a packet of a few words as fast as a file.
void sumOfRows(const GaloisField::NibbleProducts* products, ByteView factors, const std::uint8_t* matrix,
               std::size_t stride, ByteSpan sum) {
    constexpr hn::CappedTag<std::uint8_t, GaloisField::blockSize> tag;
    std::uint8_t* const out = sum.data();
    for (std::size_t column = 0; column < sum.size(); column += hn::Lanes(tag)) {
        auto total = hn::Zero(tag);
        std::size_t at = column;
#pragma GCC unroll 4
        for (const std::uint8_t factor : factors) {
            const std::uint8_t* const table = products[factor].data();
#if HWY_TARGET == HWY_SCALAR
            const auto low = hn::Set(tag, table[matrix[at] & 0xfU]);
            const auto high = hn::Set(tag, table[16 + (matrix[at] >> 4U)]);
#else
            const auto row = hn::LoadU(tag, matrix + at);
            const auto low =
                hn::TableLookupBytes(hn::LoadDup128(tag, table), hn::And(row, hn::Set(tag, 0xf)));
            const auto high = hn::TableLookupBytes(hn::LoadDup128(tag, table + 16), hn::ShiftRight<4>(row));
#endif
            total = hn::Xor(total, hn::Xor(low, high));
            at += stride;
        }
        hn::StoreU(total, tag, out + column);
    }
}

} // namespace bitmend::bulk::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bitmend::bulk {

HWY_EXPORT(sumOfRows);

void sumOfRows(const GaloisField::NibbleProducts* products, ByteView factors, const std::uint8_t* matrix,
               std::size_t stride, ByteSpan sum) {
    HWY_DYNAMIC_DISPATCH(sumOfRows)(products, factors, matrix, stride, sum);
}

} // namespace bitmend::bulk
#endif
