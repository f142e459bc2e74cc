#pragma once

#include "core/codes/code.h"

#include <map>

namespace bitmend {

/// Bounds the number of different codes in a capture, and keeps each so that it is built only once.
class CodeBudget {
public:
    /// Must see each datagram before anything reads its options. Throws UnreadableRest past the limit.
    void admit(ByteView datagram);

private:
    void admitCode(const std::string& name);
    std::map<std::string, CodePtr> m_codes; ///< by the name on the wire; null if that names none
};

} // namespace bitmend
