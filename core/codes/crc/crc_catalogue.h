#pragma once

#include "core/codes/crc/crc_model.h"

namespace bitmend {

struct CataloguedCrc {
    std::string_view names; ///< with spaces between them, the best known first
    CrcModel model;
};

/// The CRCs of up to 64 bits that devices and protocols use.
const std::vector<CataloguedCrc>& crcCatalogue();

} // namespace bitmend
