// A receiver of Bitmend's streams for a microcontroller. It takes one image from `bitmend-cli put`, over a
// serial line or as datagrams, and writes it to flash in place. docs/device.md is its manual.
//
// It is freestanding C99, with no heap and no globals, and calls no library function but memcpy and memset.
// Call it from one context only: never from an interrupt, and never from within its own callbacks.
#ifndef BITMEND_DEVICE_H
#define BITMEND_DEVICE_H

// NOLINTBEGIN(modernize-*): C++ includes this too, but it is C.
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    BitmendWaiting,    ///< for a sender
    BitmendReceiving,  ///< from now on the flash may hold a part of an image
    BitmendChecking,   ///< it is reading the image back, to work out its SHA-256
    BitmendConfirming, ///< the image is right, and the sender is being told so
    BitmendDone,       ///< the image is right, and the receiver need not be called again
    BitmendFailed,     ///< a write failed, or the image was wrong twice; it waits for another sender
} BitmendState;

typedef enum {
    BitmendWritten,
    BitmendBusy, ///< nothing was written; the same write is offered again later, and the sender waits
    BitmendWriteFailed,
} BitmendWriteResult;

/// The eight bytes from which a transfer resumes after a reset. Wrong ones cost time, but never give a wrong
/// image.
typedef struct {
    uint32_t image;
    uint32_t written;
} BitmendProgress;

typedef struct {
    uint32_t bits;
    uint32_t bytes;
} BitmendRepairs;

/// Repairs one word of `size` bytes in place, as far as its last `checks` bytes allow, and adds to `repairs`.
typedef void BitmendRepairFunction(uint8_t* word, unsigned size, unsigned checks, BitmendRepairs* repairs);

/// From bitmend_reed_solomon.c. Leave that file out if the configuration does not name this.
BitmendRepairFunction bitmendRepairReedSolomon;

/// It must outlive the receiver, and can be a constant in flash.
typedef struct {
    void* context; ///< is passed to the four functions

    /// Sends at most 100 bytes: a frame if the receiver is fed bytes, and otherwise a datagram. They may be
    /// lost.
    void (*send)(void* context, const uint8_t* bytes, size_t size);
    /// Writes `writeSize` bytes at a multiple of that, or fewer at the image's end. Writes come in order. One
    /// at a multiple of `sectorSize` must erase that sector first, and only there does writing ever start
    /// again. `bytes` is as well aligned as `window`, up to `writeSize`.
    BitmendWriteResult (*write)(void* context, uint32_t offset, const uint8_t* bytes, size_t size);
    /// Reads at most 64 bytes of what has been written.
    void (*read)(void* context, uint32_t offset, uint8_t* bytes, size_t size);
    /// Comes once for each sector, before its first write. With null, a reset starts the image again.
    void (*save)(void* context, const BitmendProgress* progress);

    BitmendRepairFunction* reedSolomon; ///< bitmendRepairReedSolomon, or null for hamming32 alone

    uint32_t capacity;   ///< the largest image, below 2 GiB
    uint32_t writeSize;  ///< a power of two, at most `windowSize`
    uint32_t sectorSize; ///< a power of two, at least `writeSize`

    uint8_t* packet;     ///< holds one packet
    uint32_t packetSize; ///< from 128 to 2,047, and at least `windowSize` / 64
    uint8_t* window;     ///< holds what has arrived until it can be written
    uint32_t windowSize; ///< a power of two, at least 128; the sender is never further ahead than this
} BitmendConfig;

/// The caller may read the first three members, and must leave the rest alone.
typedef struct {
    uint32_t size;      ///< of the image, from BitmendReceiving on
    uint32_t written;   ///< so many of its bytes are in the flash
    uint8_t digest[32]; ///< its SHA-256, from BitmendConfirming on

    const BitmendConfig* config;
    BitmendState state;
    BitmendProgress saved;
    uint32_t image;
    uint32_t transfer;
    uint32_t token;
    uint32_t now;
    uint32_t lastHeard;

    uint32_t have;    ///< the first offset that is missing
    uint8_t held[16]; ///< a bit for each slot of the window, set if it has arrived but lies beyond `have`
    uint8_t slotShift;
    bool hasDigest;
    bool startedAfresh;
    bool writeFailed;
    uint32_t hashed;
    uint32_t hash[8];

    uint32_t latest;
    uint32_t latestArrival;
    uint32_t arrivals; ///< bit n is set if the packet `latest` - n was taken
    BitmendRepairs repairs;
    uint32_t ruinedPackets;

    uint32_t sync;      ///< the four bytes of the line before those of `copies`
    uint32_t copies[2]; ///< its latest six bytes, three in each
    uint16_t frameSize;
    uint16_t frameFilled;
    uint16_t whitening;
    uint8_t framesSent;
    bool framed;
} BitmendDevice;

/// `saved` is what `save` was last given, or null. False if the configuration breaks one of its rules.
bool bitmendStart(BitmendDevice* device, const BitmendConfig* config, const BitmendProgress* saved);

/// Takes bytes from a serial line, in pieces of any size.
void bitmendFeedBytes(BitmendDevice* device, const uint8_t* bytes, size_t size);

/// Takes one datagram, such as a UDP payload.
void bitmendFeedDatagram(BitmendDevice* device, const uint8_t* bytes, size_t size);

/// Call this every 10 ms or more often, with a clock in milliseconds that may wrap around. It tries a busy
/// write again, or checks up to 4 KiB of the image.
BitmendState bitmendTick(BitmendDevice* device, uint32_t milliseconds);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-*)

#endif
