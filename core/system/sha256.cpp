#include "core/system/sha256.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <openssl/evp.h>
#include <openssl/sha.h>

#include <array>

namespace bitmend {
namespace {

void requireHashing(bool worked) {
    if (!worked) {
        throw Error("OpenSSL cannot work out a SHA-256");
    }
}

} // namespace

Sha256::Sha256() : m_context(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
    requireHashing(m_context && EVP_DigestInit_ex(m_context.get(), EVP_sha256(), nullptr) == 1);
}

void Sha256::add(ByteView bytes) {
    requireHashing(EVP_DigestUpdate(m_context.get(), bytes.data(), bytes.size()) == 1);
}

std::string Sha256::finish() {
    return toHex(finishAsBytes());
}

std::array<std::uint8_t, 32> Sha256::finishAsBytes() {
    std::array<std::uint8_t, SHA256_DIGEST_LENGTH> digest{};
    requireHashing(EVP_DigestFinal_ex(m_context.get(), digest.data(), nullptr) == 1);
    return digest;
}

} // namespace bitmend
