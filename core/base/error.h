#pragma once

#include <stdexcept>

namespace bitmend {

/// A failure that the user should read: what() is plain UTF-8 text that names the cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The disk, or the user's quota on it, has no more room.
class DiskFull : public Error {
public:
    using Error::Error;
};

/// The user stopped the work.
class Cancelled : public Error {
public:
    Cancelled() : Error("cancelled") {}
};

} // namespace bitmend
