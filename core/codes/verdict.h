#pragma once

#include <cstdint>
#include <string_view>

// A program that has other means to notice damage may ignore the counts that a decoder returns, so it has to
// ask for this warning, by defining BITMEND_CHECK_RESULTS.
#ifdef BITMEND_CHECK_RESULTS
#define BITMEND_MUST_CHECK [[nodiscard("nothing else reports an uncorrectable word")]]
#else
#define BITMEND_MUST_CHECK
#endif

namespace bitmend {

/// What a decoder makes of one word. It can be wrong when more bits flipped than the code can bear.
enum class Verdict : std::uint8_t { Clean, Corrected, Uncorrectable };

constexpr std::string_view verdictName(Verdict verdict) {
    switch (verdict) {
    case Verdict::Clean:
        return "clean";
    case Verdict::Corrected:
        return "corrected";
    case Verdict::Uncorrectable:
        break;
    }
    return "uncorrectable";
}

/// Words counted by verdict.
struct VerdictCounts {
    std::uint64_t clean = 0;
    std::uint64_t corrected = 0;
    std::uint64_t uncorrectable = 0;

    std::uint64_t total() const { return clean + corrected + uncorrectable; }

    void add(Verdict verdict) {
        clean += verdict == Verdict::Clean ? 1 : 0;
        corrected += verdict == Verdict::Corrected ? 1 : 0;
        uncorrectable += verdict == Verdict::Uncorrectable ? 1 : 0;
    }

    VerdictCounts& operator+=(const VerdictCounts& other) {
        clean += other.clean;
        corrected += other.corrected;
        uncorrectable += other.uncorrectable;
        return *this;
    }

    bool operator==(const VerdictCounts&) const = default;
};

} // namespace bitmend
