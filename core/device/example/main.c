// An example boot loader: it takes one image from `bitmend-cli put` over a UART, and then resets.
// Define WITH_REED_SOLOMON, and add bitmend_reed_solomon.c, for the larger receiver.
#include "bitmend_device.h"
#include "board.h"

#ifdef WITH_REED_SOLOMON
enum { PacketSize = 972, WindowSize = 2048 };
#else
enum { PacketSize = 380, WindowSize = 1024 };
#endif

// These three, and the stack, are all of the receiver's RAM.
static BitmendDevice device;
static uint8_t packet[PacketSize];
static uint32_t window[WindowSize / 4]; // as words, so that the flash driver gets aligned bytes

static void sendFrame(void* context, const uint8_t* bytes, size_t size) {
    (void)context;
    boardSend(bytes, size);
}

static BitmendWriteResult writeImage(void* context, uint32_t offset, const uint8_t* bytes, size_t size) {
    (void)context;
    const bool isErased = offset % BoardSectorSize != 0 || boardErase(offset);
    return isErased && boardProgram(offset, bytes, size) ? BitmendWritten : BitmendWriteFailed;
}

static void readImage(void* context, uint32_t offset, uint8_t* bytes, size_t size) {
    (void)context;
    boardRead(offset, bytes, size);
}

static void saveProgress(void* context, const BitmendProgress* progress) {
    (void)context;
    boardSaveNote(progress, sizeof *progress);
}

static const BitmendConfig config = {
    .send = sendFrame,
    .write = writeImage,
    .read = readImage,
    .save = saveProgress,
#ifdef WITH_REED_SOLOMON
    .reedSolomon = bitmendRepairReedSolomon,
#endif
    .capacity = BoardImageCapacity,
    .writeSize = BoardWriteSize,
    .sectorSize = BoardSectorSize,
    .packet = packet,
    .packetSize = sizeof packet,
    .window = (uint8_t*)window,
    .windowSize = sizeof window,
};

int main(void) {
    static const uint8_t banner[] = "Example boot loader: waiting for an image\r\n";
    boardStart();
    boardSend(banner, sizeof banner - 1);

    BitmendProgress saved;
    boardLoadNote(&saved, sizeof saved);
    if (!bitmendStart(&device, &config, &saved)) {
        return 1;
    }
    while (bitmendTick(&device, boardMilliseconds()) != BitmendDone) {
        uint8_t bytes[32];
        const size_t count = boardReceive(bytes, sizeof bytes);
        bitmendFeedBytes(&device, bytes, count);
        if (count == 0) {
            boardSleep();
        }
    }
    // The image is the one that the sender had, whoever that was. A real boot loader checks its signature
    // here, and only then marks it as the one to start.
    boardReset();
    return 0;
}
