#pragma once

#include "core/log/reading/wrappings.h"

#include <algorithm>

namespace bitmend {

/// Reads a header that may be cut short: past its end there are only zeros and empty layers.
struct HeaderReader {
    ByteView bytes;

    std::uint8_t u8(std::size_t offset) const { return offset < bytes.size() ? bytes[offset] : 0; }
    std::uint16_t u16(std::size_t offset) const {
        return static_cast<std::uint16_t>(u8(offset) << 8U | u8(offset + 1));
    }
    bool flag(std::size_t offset, unsigned mask) const { return (u8(offset) & mask) != 0; }
    ByteView from(std::size_t offset) const { return bytes.subspan(std::min(offset, bytes.size())); }

    Layer typed(std::uint16_t etherType, std::size_t offset) const {
        return {{Layer::Registry::EtherType, etherType}, from(offset)};
    }
    Layer link(std::uint16_t linkType, std::size_t offset) const {
        return {{Layer::Registry::LinkType, linkType}, from(offset)};
    }
    Layer ip(std::size_t offset) const { return typed(0x0800, offset); }
    Layer ethernet(std::size_t offset) const { return typed(0x6558, offset); }
    Layer ppp(std::size_t offset) const { return typed(0x880b, offset); }
};

/// Takes off GRE, which both an IP packet and a UDP datagram may carry.
std::optional<Layer> peelGre(HeaderReader header);

} // namespace bitmend
