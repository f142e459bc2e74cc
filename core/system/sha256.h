#pragma once

#include "core/base/bytes.h"

#include <array>
#include <memory>
#include <string>

struct evp_md_ctx_st;

namespace bitmend {

/// SHA-256 of a stream, by OpenSSL: Qt 6.4's takes as long as all the rest of a fast transfer. Throws Error.
class Sha256 {
public:
    Sha256();

    void add(ByteView bytes);
    /// Nothing may be added after it.
    std::array<std::uint8_t, 32> finishAsBytes();
    /// The same in lower-case hex.
    std::string finish();

private:
    std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> m_context;
};

} // namespace bitmend
