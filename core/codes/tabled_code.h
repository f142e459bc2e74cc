#pragma once

#include "core/codes/code.h"

#include <mutex>

namespace bitmend {

/// A code that gets its bulk path from tables, which are worked out from its single words on first use.
///
/// It suits any code of parity checks, even or odd, that repairs at most one bit: words of one size with
/// at most 64 check bits, the data bits among them in their own order, and the default wire layout.
class TabledCode : public Code {
public:
    void encode(ByteView data, ByteSpan wire) const override;
    BITMEND_MUST_CHECK VerdictCounts decode(ByteView wire, ByteSpan data) const override;

protected:
    using Code::Code;

private:
    struct Tables;
    const Tables& tables() const;

    mutable std::once_flag m_built;
    mutable std::shared_ptr<const Tables> m_tables;
};

} // namespace bitmend
