// The formats are those of docs/streams.md and docs/serial.md. From the top down, this file has the checks
// and the codes, then the packets that go out, the image in the flash, the packets that come in, and the
// serial line. It has no division and no 64-bit arithmetic, for which a small processor would need a library.
#include "bitmend_device.h"

// A freestanding compiler need not have <string.h>.
void* memcpy(void* to, const void* from, size_t size);
void* memset(void* to, int value, size_t size);

enum { KindData, KindEnd, KindProbe, KindReport, KindOpen, KindAccept, KindClose };
enum { PaddedFlag = 0x10, RoundTripFlag = 8, WindowFlag = 1, DamageFlag = 2, PushFlag = 1, ErrorFlag = 1 };
enum {
    SizeKey = 2,
    DigestKey = 3,
    TokenKey = 4,
    KeptKey = 5,
    DatagramKey = 6,
    CodesKey = 8,
    WindowKey = 10,
    AlignmentKey = 12
};
enum { CrcAloneTag = 1, Hamming32Tag = 3, FirstReedSolomonTag = 8, LastTag = 20, MaxTagFlips = 5 };
enum { OtherError = 0, DiskFullError = 3, IllegalOperationError = 4 };
enum { TagBytes = 4, CrcBytes = 4, DigestBytes = 32, HashBlockBytes = 64, WindowSlots = 128 };
enum { SyncWord = 0x1acffc1d, ClosingByte = 0xe5, FrameHeaderBytes = 10, MaxFramedBytes = 0x7ff };
enum {
    MaxReplyContent = 52, ///< which fills 16 words of hamming32
    MaxReplyFrame = FrameHeaderBytes + TagBytes + 64 + 1,
    PacketsPerReport = 24,
    HashBlocksPerTick = 64,
    /// The milliseconds for which a sender must be silent before another may take over, or before it is taken
    /// to have heard that the image is right.
    TakeOverSilence = 1000,
    ConfirmingSilence = 3000,
};

static uint32_t lesser(uint32_t one, uint32_t other) {
    return one < other ? one : other;
}

static unsigned countOnes(uint32_t bits) {
    unsigned count = 0;
    for (; bits != 0; bits &= bits - 1) {
        ++count;
    }
    return count;
}

static bool isPowerOfTwo(uint32_t number) {
    return countOnes(number) == 1;
}

static uint32_t loadBig(const uint8_t* bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static uint32_t loadLittle(const uint8_t* bytes) {
    return (uint32_t)bytes[3] << 24 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[1] << 8 | bytes[0];
}

static uint8_t* putBig(uint8_t* to, uint32_t value) {
    for (unsigned index = 0; index < 4; ++index, value <<= 8) {
        *to++ = (uint8_t)(value >> 24);
    }
    return to;
}

static uint8_t* putLittle(uint8_t* to, uint32_t value) {
    for (unsigned index = 0; index < 4; ++index, value >>= 8) {
        *to++ = (uint8_t)value;
    }
    return to;
}

// The checks and the codes.

static uint32_t crc32Of(const uint8_t* bytes, size_t size) {
    uint32_t crc = 0xffffffff;
    while (size-- > 0) {
        crc ^= *bytes++;
        for (unsigned bit = 0; bit < 8; ++bit) {
            crc = crc >> 1 ^ ((crc & 1) != 0 ? 0xedb88320 : 0);
        }
    }
    return ~crc;
}

static const uint32_t firstHash[8] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
                                      0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};

static const uint32_t roundConstants[64] = {
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

static uint32_t rotated(uint32_t word, unsigned bits) {
    return word >> bits | word << (32 - bits);
}

/// One block of SHA-256, as in FIPS 180-4. The block's 16 words become the message schedule.
static void compress(uint32_t* hash, uint32_t* schedule) {
    uint32_t v[8];
    memcpy(v, hash, sizeof v);
    for (unsigned step = 0; step < 64; ++step) {
        if (step >= 16) {
            const uint32_t early = schedule[(step + 1) & 15];
            const uint32_t late = schedule[(step + 14) & 15];
            schedule[step & 15] += (rotated(early, 7) ^ rotated(early, 18) ^ early >> 3) +
                                   schedule[(step + 9) & 15] +
                                   (rotated(late, 17) ^ rotated(late, 19) ^ late >> 10);
        }
        const uint32_t first = v[7] + (rotated(v[4], 6) ^ rotated(v[4], 11) ^ rotated(v[4], 25)) +
                               ((v[4] & v[5]) ^ (~v[4] & v[6])) + roundConstants[step] + schedule[step & 15];
        uint32_t carried = first + (rotated(v[0], 2) ^ rotated(v[0], 13) ^ rotated(v[0], 22)) +
                           ((v[0] & v[1]) ^ (v[0] & v[2]) ^ (v[1] & v[2]));
        for (unsigned index = 0; index < 8; ++index) {
            const uint32_t old = v[index];
            v[index] = carried;
            carried = old;
        }
        v[4] += first;
    }
    for (unsigned index = 0; index < 8; ++index) {
        hash[index] += v[index];
    }
}

/// In hamming32, position p is bit p - 1. The data goes from position 31 down, past the powers of two.
static bool holdsData(unsigned position) {
    return (position & (position - 1)) != 0;
}

static unsigned syndromeOf(uint32_t word) {
    unsigned syndrome = 0;
    for (unsigned position = 1; position < 32; ++position, word >>= 1) {
        syndrome ^= (word & 1) != 0 ? position : 0;
    }
    return syndrome;
}

static uint8_t* putHamming32(uint8_t* to, const uint8_t* content, unsigned size) {
    for (unsigned bit = 0; bit < 8 * size;) {
        uint32_t word = 0;
        for (unsigned position = 31; position > 0 && bit < 8 * size; --position) {
            if (holdsData(position)) {
                word |= (uint32_t)(content[bit >> 3] >> (bit & 7) & 1) << (position - 1);
                ++bit;
            }
        }
        const unsigned syndrome = syndromeOf(word);
        for (unsigned check = 1; check < 32; check *= 2) {
            word |= (uint32_t)((syndrome & check) != 0) << (check - 1);
        }
        to = putLittle(to, word | (uint32_t)countOnes(word) << 31);
    }
    return to;
}

/// The decoders work in place, and return the size of the content.
static uint32_t decodeHamming32(uint8_t* bytes, uint32_t size, BitmendRepairs* repairs) {
    uint32_t bits = 0;
    for (uint32_t start = 0; start + 4 <= size; start += 4) {
        uint32_t word = loadLittle(bytes + start);
        if ((countOnes(word) & 1) != 0) {
            word ^= (uint32_t)1 << ((syndromeOf(word) - 1) & 31);
            ++repairs->bits;
            ++repairs->bytes;
        }
        for (unsigned position = 31; position > 0; --position) {
            if (holdsData(position)) {
                bytes[bits >> 3] = (uint8_t)(bytes[bits >> 3] >> 1 | word >> (position - 1) << 7);
                ++bits;
            }
        }
    }
    return bits >> 3;
}

static uint32_t decodeReedSolomon(BitmendRepairFunction* repair, unsigned tag, uint8_t* bytes, uint32_t size,
                                  BitmendRepairs* repairs) {
    static const uint8_t checksOfTags[] = {2, 4, 6, 8, 12, 16, 24, 32, 40, 48, 64, 96, 128};
    const unsigned checks = checksOfTags[tag - FirstReedSolomonTag];
    uint32_t filled = 0;
    for (uint32_t start = 0; start + checks < size; start += 255) {
        const unsigned wordSize = (unsigned)lesser(size - start, 255);
        repair(bytes + start, wordSize, checks, repairs);
        for (unsigned index = 0; index + checks < wordSize; ++index) {
            bytes[filled++] = bytes[start + index];
        }
    }
    return filled;
}

static uint32_t wordOfTag(unsigned tag) {
    static const uint32_t rows[] = {0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff};
    uint32_t word = 0xffffffff;
    for (unsigned row = 0; row < 5; ++row) {
        word ^= (tag >> row & 1) != 0 ? rows[row] : 0;
    }
    return word;
}

/// A bit for each tag that the receiver can decode.
static uint32_t knownTags(const BitmendDevice* device) {
    const uint32_t reedSolomon = ((uint32_t)2 << LastTag) - (1U << FirstReedSolomonTag);
    return 1U << CrcAloneTag | 1U << Hamming32Tag | (device->config->reedSolomon != NULL ? reedSolomon : 0);
}

static uint8_t whitened(uint8_t byte, uint16_t* state) {
    *state = (uint16_t)(*state * 25173U + 13849U);
    return (uint8_t)(byte ^ *state >> 8);
}

// The packets that go out. All of them are in hamming32.

static uint8_t* putStart(uint8_t* to, unsigned kind, unsigned flags, uint32_t transfer) {
    *to = (uint8_t)(kind << 5 | flags);
    return putBig(to + 1, transfer);
}

static uint8_t* putNumber(uint8_t* to, uint32_t number) {
    for (; number >= 0x80; number >>= 7) {
        *to++ = (uint8_t)(number | 0x80);
    }
    *to = (uint8_t)number;
    return to + 1;
}

static uint8_t* putTerm(uint8_t* to, uint8_t key, uint32_t number) {
    *to = key;
    return putNumber(to + 1, number);
}

/// `content` has room for MaxReplyContent bytes, and holds the fields up to `end`.
static void sendFields(BitmendDevice* device, uint8_t* content, uint8_t* end) {
    unsigned bits = 0;
    while (bits < 8 * (unsigned)(end - content + CrcBytes)) {
        bits += 26;
    }
    for (uint8_t padding = 1; end < content + (bits >> 3) - CrcBytes; padding = 0) {
        content[0] |= PaddedFlag;
        *end++ = padding;
    }
    putLittle(end, crc32Of(content, (size_t)(end - content)));

    uint8_t frame[MaxReplyFrame];
    uint8_t* start = frame + FrameHeaderBytes;
    end = putHamming32(putBig(start, wordOfTag(Hamming32Tag)), content, bits >> 3);
    if (device->framed) {
        uint16_t keyAndSize = (uint16_t)((unsigned)device->framesSent++ << 11 | (unsigned)(end - start));
        for (uint8_t* copy = putBig(frame, SyncWord); copy < start; copy += 2) {
            copy[0] = (uint8_t)(keyAndSize >> 8);
            copy[1] = (uint8_t)keyAndSize;
        }
        for (; start < end; ++start) {
            *start = whitened(*start, &keyAndSize);
        }
        *end++ = ClosingByte;
        start = frame;
    }
    device->config->send(device->config->context, start, (size_t)(end - start));
}

/// `text` has at most 42 characters, and is null if there is no error.
static void sendClose(BitmendDevice* device, uint32_t transfer, uint8_t error, const char* text) {
    uint8_t content[MaxReplyContent];
    uint8_t* end = putStart(content, KindClose, text != NULL ? ErrorFlag : 0, transfer);
    if (text != NULL) {
        for (*end++ = error; *text != '\0'; ++text) {
            *end++ = (uint8_t)*text;
        }
    }
    sendFields(device, content, end);
}

static void sendAccept(BitmendDevice* device) {
    uint8_t content[MaxReplyContent];
    uint8_t* end = putStart(content, KindAccept, 0, device->transfer);
    if (device->have > 0) {
        uint8_t* kept = putTerm(end, KeptKey, 0);
        end = putNumber(putNumber(kept, 0), device->have);
        kept[-1] = (uint8_t)(end - kept);
    }
    end = putTerm(end, TokenKey, device->token);
    end = putTerm(end, DatagramKey, device->config->packetSize);
    end = putTerm(end, CodesKey, knownTags(device));
    end = putTerm(end, WindowKey, device->config->windowSize);
    end = putTerm(end, AlignmentKey, (uint32_t)1 << device->slotShift);
    sendFields(device, content, end);
}

/// Their length, and then the runs in Elias's gamma code. None takes more than a bit and a half for each
/// packet.
static uint8_t* putRuns(uint8_t* to, uint32_t arrivals, uint32_t packets) {
    unsigned bits = 0;
    memset(to, 0, 1 + (PacketsPerReport * 2 >> 3));
    for (uint32_t arrived = 1; packets > 0 && (arrivals & 1) == arrived; arrived ^= 1) {
        unsigned run = 0;
        for (; packets > 0 && (arrivals & 1) == arrived; --packets, arrivals >>= 1) {
            ++run;
        }
        unsigned width = 0;
        while (run >> width != 0) {
            ++width;
        }
        for (bits += width - 1; width-- > 0; ++bits) {
            to[1 + (bits >> 3)] |= (uint8_t)((run >> width & 1) << (7 - (bits & 7)));
        }
    }
    to[0] = (uint8_t)((bits + 7) >> 3);
    return to + 1 + to[0];
}

static void sendReport(BitmendDevice* device) {
    const bool isDamaged = device->repairs.bits > 0 || device->ruinedPackets > 0;
    const bool isWhole = device->have == device->size && device->hasDigest;
    uint8_t content[MaxReplyContent];
    uint8_t* end = putStart(content, KindReport, WindowFlag | (isDamaged ? DamageFlag : 0), device->transfer);
    end = putNumber(end, device->latest);
    end = putBig(end, device->latestArrival * 1000);
    end = putNumber(end, device->have + (isWhole ? 1 : 0));
    end = putNumber(end, device->written + device->config->windowSize - device->have);
    if (isDamaged) {
        end = putNumber(putNumber(putNumber(end, device->repairs.bits), device->repairs.bytes),
                        device->ruinedPackets);
    }
    sendFields(device, content, putRuns(end, device->arrivals, lesser(device->latest, PacketsPerReport)));
}

static bool isUnderWay(const BitmendDevice* device) {
    return device->state == BitmendReceiving || device->state == BitmendChecking;
}

/// Tells the sender how things stand.
static void answer(BitmendDevice* device) {
    if (isUnderWay(device)) {
        sendReport(device);
    } else if (device->state != BitmendFailed) {
        sendClose(device, device->transfer, OtherError, NULL);
    } else {
        sendClose(device, device->transfer, OtherError,
                  device->writeFailed ? "the device cannot write to its flash"
                                      : "the flash read back a wrong SHA-256 twice");
    }
}

// The image in the flash.

static void forgetImage(BitmendDevice* device) {
    device->have = device->written = device->arrivals = 0;
    device->hasDigest = false;
    memset(device->held, 0, sizeof device->held);
}

/// A transfer resumes only at the start of a sector, which must be the start of a slot too.
static bool canResumeAt(const BitmendDevice* device, uint32_t offset) {
    return (offset & ((device->config->sectorSize - 1) | (((uint32_t)1 << device->slotShift) - 1))) == 0;
}

static void saveProgress(BitmendDevice* device) {
    const BitmendProgress progress = {device->image, device->written};
    if (device->config->save != NULL && canResumeAt(device, progress.written) &&
        (progress.image != device->saved.image || progress.written != device->saved.written)) {
        device->saved = progress;
        device->config->save(device->config->context, &progress);
    }
}

/// Writes as much of the window as the flash will take now. True if the sender should hear of the result.
static bool writeWindow(BitmendDevice* device) {
    const BitmendConfig* config = device->config;
    const uint32_t before = device->written;
    while (device->written < device->size) {
        const uint32_t size = lesser(config->writeSize, device->size - device->written);
        if (device->written + size > device->have) {
            break;
        }
        saveProgress(device);
        const BitmendWriteResult result =
            config->write(config->context, device->written,
                          config->window + (device->written & (config->windowSize - 1)), size);
        if (result == BitmendBusy) {
            break;
        }
        if (result != BitmendWritten) {
            forgetImage(device);
            device->writeFailed = true;
            device->state = BitmendFailed;
            return true;
        }
        device->written += size;
    }
    if (device->written == device->size && device->hasDigest) {
        device->state = BitmendChecking;
        device->hashed = 0;
        memcpy(device->hash, firstHash, sizeof firstHash);
    }
    return device->written > before;
}

/// True for the last block, which ends in the image's length in bits.
static bool hashNextBlock(BitmendDevice* device) {
    uint32_t block[HashBlockBytes / 4] = {0};
    uint8_t* bytes = (uint8_t*)block;
    const uint32_t left = device->size - lesser(device->hashed, device->size);
    if (left > 0) {
        device->config->read(device->config->context, device->hashed, bytes, lesser(left, HashBlockBytes));
    }
    if (left < HashBlockBytes && device->hashed <= device->size) {
        bytes[left] = 0x80;
    }
    for (size_t index = 0; index < HashBlockBytes / 4; ++index) {
        block[index] = loadBig(bytes + 4 * index);
    }
    const bool isLast = left + 9 <= HashBlockBytes;
    if (isLast) {
        block[14] = device->size >> 29;
        block[15] = device->size << 3;
    }
    compress(device->hash, block);
    device->hashed += HashBlockBytes;
    return isLast;
}

/// It reads the image back only once all of it is written, so a later erase cannot have harmed it unnoticed.
/// True once there is a verdict.
static bool checkImage(BitmendDevice* device) {
    for (unsigned blocks = 1; !hashNextBlock(device); ++blocks) {
        if (blocks == HashBlocksPerTick) {
            return false;
        }
    }
    uint32_t difference = 0;
    for (size_t index = 0; index < 8; ++index) {
        difference |= device->hash[index] ^ loadBig(device->digest + 4 * index);
    }
    if (difference == 0) {
        device->state = BitmendConfirming;
        device->lastHeard = device->now;
    } else { // what an earlier run left may have been damaged, so the image gets a second chance
        forgetImage(device);
        device->state = device->startedAfresh ? BitmendFailed : BitmendReceiving;
        device->startedAfresh = true;
    }
    return true;
}

/// Marks the slot at this offset as held or not, and returns what it was.
static bool exchangeHeld(BitmendDevice* device, uint32_t offset, bool held) {
    const unsigned slot = (unsigned)(offset >> device->slotShift) & (WindowSlots - 1);
    const unsigned old = device->held[slot >> 3];
    const unsigned bit = 1U << (slot & 7);
    device->held[slot >> 3] = (uint8_t)(held ? old | bit : old & ~bit);
    return (old & bit) != 0;
}

/// Puts bytes of the image into the window. False unless they are whole slots that it has room for.
static bool hold(BitmendDevice* device, uint32_t offset, const uint8_t* bytes, uint32_t size) {
    const BitmendConfig* config = device->config;
    const uint32_t slotSize = (uint32_t)1 << device->slotShift;
    const uint32_t end = offset + size;
    const uint32_t edges = (size > 0 ? offset : 0) | (end < device->size ? end : 0);
    if (offset > device->size || end > lesser(device->size, device->written + config->windowSize) ||
        (edges & (slotSize - 1)) != 0) {
        return false;
    }
    for (uint32_t place = offset < device->have ? device->have : offset; place < end; place += slotSize) {
        memcpy(config->window + (place & (config->windowSize - 1)), bytes + (place - offset),
               lesser(slotSize, end - place));
        exchangeHeld(device, place, true);
    }
    while (device->have < device->size && exchangeHeld(device, device->have, false)) {
        device->have = lesser(device->have + slotSize, device->size);
    }
    return true;
}

// The packets that come in.

/// The fields that have yet to be read. Once one is missing, `ok` is false.
typedef struct {
    const uint8_t* next;
    uint32_t left;
    bool ok;
} Fields;

static const uint8_t* takeBytes(Fields* fields, uint32_t count) {
    const uint8_t* taken = fields->next;
    fields->ok = fields->ok && count <= fields->left;
    if (fields->ok) {
        fields->next += count;
        fields->left -= count;
    }
    return taken;
}

/// A number that needs more than 32 bits is read as the largest that does not.
static uint32_t takeNumber(Fields* fields) {
    uint32_t number = 0;
    for (unsigned shift = 0; shift < 56; shift += 7) {
        const uint8_t* byte = takeBytes(fields, 1);
        const uint32_t bits = fields->ok ? *byte & 0x7fU : 0;
        if (bits != 0) {
            number |= shift < 32 && bits << shift >> shift == bits ? bits << shift : UINT32_MAX;
        }
        if (!fields->ok || *byte < 0x80) {
            return number;
        }
    }
    fields->ok = false;
    return 0;
}

static void noteArrival(BitmendDevice* device, uint32_t sequence) {
    if (sequence > device->latest) {
        device->arrivals =
            sequence - device->latest < 32 ? device->arrivals << (sequence - device->latest) : 0;
        device->latest = sequence;
        device->latestArrival = device->now;
    }
    if (device->latest - sequence < 32) {
        device->arrivals |= (uint32_t)1 << (device->latest - sequence);
    }
}

/// False if the packet counts as missing.
static bool takeData(BitmendDevice* device, unsigned kind, unsigned flags, Fields* fields) {
    const uint32_t offset = takeNumber(fields);
    if ((flags & RoundTripFlag) != 0) {
        takeNumber(fields);
    }
    const uint32_t digestSize = kind == KindEnd ? DigestBytes : 0;
    const uint32_t size = fields->left - digestSize;
    if (!fields->ok || fields->left < digestSize || (kind == KindEnd && offset + size != device->size) ||
        !hold(device, offset, fields->next, size)) {
        return false;
    }
    if (kind == KindEnd && !device->hasDigest) {
        memcpy(device->digest, fields->next + size, DigestBytes);
        device->hasDigest = true;
    }
    return true;
}

/// What was written of the same image stays, be it from before a reset or from an earlier sender.
static void beginTransfer(BitmendDevice* device, uint32_t transfer, uint32_t size, uint32_t image) {
    if (image != device->image || device->have > size || (device->size != 0 && device->size != size)) {
        forgetImage(device);
    }
    device->state = BitmendReceiving;
    device->transfer = transfer;
    device->token = device->now + 1; // the only thing at hand that is likely to differ after a reset
    device->size = size;
    device->image = image;
    device->hasDigest = device->startedAfresh = device->writeFailed = false;
    device->latest = device->arrivals = device->ruinedPackets = 0;
    device->repairs.bits = device->repairs.bytes = 0;
}

static void takeOpen(BitmendDevice* device, uint32_t transfer, unsigned flags, Fields* fields) {
    uint32_t size = UINT32_MAX;
    uint32_t identity = transfer; // a sender that wants to resume names the image by its SHA-256
    while (fields->ok && fields->left > 0) {
        const uint8_t key = *takeBytes(fields, 1);
        const uint32_t number = takeNumber(fields);
        const uint8_t* bytes = takeBytes(fields, (key & 1) != 0 ? number : 0);
        if (key == SizeKey) {
            size = number;
        } else if (key == DigestKey && number == DigestBytes && fields->ok) {
            identity = crc32Of(bytes, DigestBytes);
        }
    }
    const bool isEngaged = isUnderWay(device) || device->state == BitmendConfirming;
    if (!fields->ok || (isEngaged && device->now - device->lastHeard < TakeOverSilence)) {
        return;
    }
    if ((flags & PushFlag) == 0) {
        sendClose(device, transfer, IllegalOperationError, "the device takes images, and sends none");
    } else if (size > device->config->capacity) {
        sendClose(device, transfer, DiskFullError, "the image is too large for the device");
    } else {
        beginTransfer(device, transfer, size, identity ^ size);
        device->lastHeard = device->now;
        sendAccept(device);
    }
}

/// For a packet of the present transfer. The window is so small that each gets an answer.
static void takePacket(BitmendDevice* device, unsigned kind, unsigned flags, Fields* fields) {
    device->lastHeard = device->now;
    if (kind == KindClose) {
        if (device->state == BitmendConfirming) {
            device->state = BitmendDone;
        } else if (device->state == BitmendReceiving) {
            device->state = BitmendWaiting;
        }
    } else if (kind == KindOpen && isUnderWay(device)) {
        sendAccept(device);
    } else if (kind <= KindProbe && isUnderWay(device)) {
        const uint32_t sequence = takeNumber(fields);
        if (kind == KindProbe ? fields->ok : takeData(device, kind, flags, fields)) {
            noteArrival(device, sequence);
        }
        if (device->state == BitmendReceiving) {
            writeWindow(device);
        }
        answer(device);
    } else if (kind <= KindProbe || kind == KindOpen) {
        answer(device);
    }
}

/// `size` leaves out the CRC, which the content has passed.
static void takeContent(BitmendDevice* device, const uint8_t* content, uint32_t size,
                        const BitmendRepairs* repairs) {
    const unsigned first = content[0];
    if ((first & PaddedFlag) != 0) {
        while (content[--size] == 0) { // the flag in the first byte stops it
        }
        size = content[size] == 1 ? size : 0;
    }
    if (size < 5) {
        return;
    }
    const uint32_t transfer = loadBig(content + 1);
    Fields fields = {content + 5, size - 5, true};
    if (device->state != BitmendWaiting && transfer == device->transfer) {
        device->repairs.bits += repairs->bits;
        device->repairs.bytes += repairs->bytes;
        takePacket(device, first >> 5, first, &fields);
    } else if (first >> 5 == KindOpen) {
        takeOpen(device, transfer, first, &fields);
    }
}

/// Decodes and takes the datagram in the packet buffer.
static void takeDatagram(BitmendDevice* device, uint32_t size) {
    uint8_t* content = device->config->packet + TagBytes;
    unsigned tag = size > TagBytes ? LastTag : 0;
    while (tag > 0 && countOnes(loadBig(device->config->packet) ^ wordOfTag(tag)) > MaxTagFlips) {
        --tag;
    }
    if ((knownTags(device) >> tag & 1) == 0) {
        return;
    }
    BitmendRepairs repairs = {0, 0};
    size -= TagBytes;
    if (tag == Hamming32Tag) {
        size = decodeHamming32(content, size, &repairs);
    } else if (tag != CrcAloneTag) {
        size = decodeReedSolomon(device->config->reedSolomon, tag, content, size, &repairs);
    }
    if (size > CrcBytes && crc32Of(content, size - CrcBytes) == loadLittle(content + size - CrcBytes)) {
        takeContent(device, content, size - CrcBytes, &repairs);
    } else if (device->state == BitmendReceiving) {
        ++device->ruinedPackets;
        sendReport(device);
    }
}

// The serial line.

/// A header starts a frame wherever it comes, so lost or stray bytes cost only the frame that they fall in.
static bool startsFrame(BitmendDevice* device, uint8_t byte) {
    uint32_t* copies = device->copies;
    device->sync = device->sync << 8 | (copies[0] >> 16 & 0xff);
    copies[0] = copies[0] << 8 | (copies[1] >> 16 & 0xff);
    copies[1] = copies[1] << 8 | byte;
    const unsigned syncFlips = countOnes(device->sync ^ SyncWord);
    const uint16_t first = (uint16_t)(copies[0] >> 8);
    const uint16_t second = (uint16_t)(copies[0] << 8 | (copies[1] >> 16 & 0xff));
    const uint16_t third = (uint16_t)copies[1];
    if (syncFlips > 4 || syncFlips + countOnes((uint16_t)((first ^ second) | (first ^ third))) > 8) {
        return false;
    }
    device->whitening = (uint16_t)((first & second) | (first & third) | (second & third));
    const uint16_t size = device->whitening & MaxFramedBytes;
    device->frameSize = size <= device->config->packetSize ? size : 0;
    device->frameFilled = 0;
    return true;
}

void bitmendFeedBytes(BitmendDevice* device, const uint8_t* bytes, size_t size) {
    device->framed = true;
    for (; size > 0; --size, ++bytes) {
        if (startsFrame(device, *bytes) || device->frameSize == 0) {
            continue;
        }
        if (device->frameFilled < device->frameSize) {
            device->config->packet[device->frameFilled++] = whitened(*bytes, &device->whitening);
            continue;
        }
        device->frameSize = 0;
        if (countOnes(*bytes ^ (unsigned)ClosingByte) <= 4) {
            takeDatagram(device, device->frameFilled);
        }
    }
}

void bitmendFeedDatagram(BitmendDevice* device, const uint8_t* bytes, size_t size) {
    device->framed = false;
    device->frameSize = 0;
    if (size > 0 && size <= device->config->packetSize) {
        memcpy(device->config->packet, bytes, size);
        takeDatagram(device, (uint32_t)size);
    }
}

bool bitmendStart(BitmendDevice* device, const BitmendConfig* config, const BitmendProgress* saved) {
    memset(device, 0, sizeof *device);
    device->config = config;
    if (config->send == NULL || config->write == NULL || config->read == NULL || config->packet == NULL ||
        config->window == NULL || config->capacity > INT32_MAX || !isPowerOfTwo(config->writeSize) ||
        !isPowerOfTwo(config->sectorSize) || !isPowerOfTwo(config->windowSize) ||
        config->writeSize > lesser(config->windowSize, config->sectorSize) ||
        config->windowSize < WindowSlots || config->packetSize < 128 || config->packetSize > MaxFramedBytes ||
        config->packetSize < config->windowSize >> 6) {
        return false;
    }
    device->slotShift = (uint8_t)countOnes(config->windowSize / WindowSlots - 1);
    if (saved != NULL && canResumeAt(device, saved->written)) {
        device->saved = *saved;
        device->image = saved->image;
        device->have = device->written = saved->written;
    }
    return true;
}

BitmendState bitmendTick(BitmendDevice* device, uint32_t milliseconds) {
    device->now = milliseconds;
    if ((device->state == BitmendReceiving && writeWindow(device)) ||
        (device->state == BitmendChecking && checkImage(device))) {
        answer(device);
    } else if (device->state == BitmendConfirming && milliseconds - device->lastHeard >= ConfirmingSilence) {
        device->state = BitmendDone;
    }
    return device->state;
}
