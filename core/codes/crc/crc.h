#pragma once

#include "core/codes/code.h"
#include "core/codes/crc/crc_model.h"

namespace bitmend {

constexpr std::size_t usualCrcFrameBytes = 64;

struct CrcNaming {
    std::string name; ///< as makeCode() takes it, without the size of a frame
    std::string title;
    CrcStyle style = CrcStyle::Device;
};

/// Frames of up to `frameBytes` of data, each followed by its check bits.
CodePtr makeCrc(const CrcNaming& naming, const CrcModel& model, std::size_t frameBytes);

} // namespace bitmend
