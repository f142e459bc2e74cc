#pragma once

#include "core/codes/reed_solomon/galois_field.h"

namespace bitmend::bulk {

/// The vector loop behind GaloisField::sumOfRows(). It may write past `sum`, up to a whole block.
void sumOfRows(const GaloisField::NibbleProducts* products, ByteView factors, const std::uint8_t* matrix,
               std::size_t stride, ByteSpan sum);

} // namespace bitmend::bulk
