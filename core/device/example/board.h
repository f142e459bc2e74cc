// What the example needs of a board. Write these functions for your own, and main.c can stay as it is.
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    BoardImageCapacity = 1024 * 1024,
    BoardSectorSize = 2048, ///< the least that the flash can erase
    BoardWriteSize = 16,    ///< and that it can program
};

/// Starts the clock, and the UART at 115,200 baud.
void boardStart(void);
uint32_t boardMilliseconds(void);
/// Returns at the next interrupt, which is within a millisecond.
void boardSleep(void);
void boardReset(void);

/// Takes up to `room` of the bytes that have arrived, without waiting, and returns how many.
size_t boardReceive(uint8_t* bytes, size_t room);
void boardSend(const uint8_t* bytes, size_t size);

// Offsets count from the start of the image's place in the flash. False means that the flash has failed.
bool boardErase(uint32_t offset);
bool boardProgram(uint32_t offset, const uint8_t* bytes, size_t size);
void boardRead(uint32_t offset, uint8_t* bytes, size_t size);

// A few bytes that outlive a reset, as in an EEPROM or in backup registers.
void boardSaveNote(const void* note, size_t size);
void boardLoadNote(void* note, size_t size);

#endif
