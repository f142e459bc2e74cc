// Arm's MPS2 board with a Cortex-M3 (AN385), as qemu-system-arm emulates it. It has no flash that a program
// can write, so a part of its RAM stands in for that, and behaves as flash does.
#include "board.h"

typedef struct {
    uint32_t data;
    uint32_t state;
    uint32_t control;
    uint32_t interruptClear;
    uint32_t baudDivider;
} Uart;

typedef struct {
    uint32_t control;
    uint32_t reload;
    uint32_t value;
} SysTick;

// mps2.ld gives these their addresses.
extern volatile Uart uart;
extern volatile SysTick sysTick;
extern volatile uint32_t interruptEnable;
extern volatile uint32_t interruptPend;
extern volatile uint32_t resetControl;
extern uint8_t flash[];
extern uint8_t zeroedStart[];
extern uint8_t zeroedEnd[];
extern uint8_t stackEnd[];

enum { ClockHertz = 25000000, Baud = 115200 };
enum { TransmitFull = 1, ReceiveFull = 2 };                     ///< Uart.state
enum { TransmitOn = 1, ReceiveOn = 2, ReceiveInterruptOn = 8 }; ///< Uart.control
enum { ReceiveInterrupt = 2, UartIrq = 1, SysTickOn = 7, ResetRequest = 0x05fa0004 };

int main(void);

static volatile uint32_t milliseconds;
/// Holds what arrives while the receiver decodes, writes or sends. Its indices wrap around by themselves.
static volatile uint8_t ring[256];
static volatile uint8_t ringHead;
static volatile uint8_t ringTail;

void* memcpy(void* to, const void* from, size_t size) {
    for (size_t index = 0; index < size; ++index) {
        ((uint8_t*)to)[index] = ((const uint8_t*)from)[index];
    }
    return to;
}

void* memset(void* to, int value, size_t size) {
    for (size_t index = 0; index < size; ++index) {
        ((uint8_t*)to)[index] = (uint8_t)value;
    }
    return to;
}

static void onSysTick(void) {
    ++milliseconds;
}

static void onUart(void) {
    uart.interruptClear = ReceiveInterrupt;
    while ((uart.state & ReceiveFull) != 0 && (uint8_t)(ringHead + 1) != ringTail) {
        ring[ringHead] = (uint8_t)uart.data;
        ++ringHead;
    }
}

void onReset(void) {
    memset(zeroedStart, 0, (uintptr_t)zeroedEnd - (uintptr_t)zeroedStart);
    main();
    boardReset();
}

__attribute__((section(".vectors"), used)) static const struct {
    void* stack;
    void (*handlers[16])(void);
} vectors = {stackEnd, {[0] = onReset, [1] = boardReset, [2] = boardReset, [14] = onSysTick, [15] = onUart}};

void boardStart(void) {
    sysTick.reload = ClockHertz / 1000 - 1;
    sysTick.value = 0;
    sysTick.control = SysTickOn;
    uart.baudDivider = ClockHertz / Baud;
    uart.control = TransmitOn | ReceiveOn | ReceiveInterruptOn;
    interruptEnable = UartIrq;
}

uint32_t boardMilliseconds(void) {
    return milliseconds;
}

void boardSleep(void) {
    __asm__ volatile("wfi");
}

void boardReset(void) {
    resetControl = ResetRequest;
    for (;;) {
        boardSleep();
    }
}

size_t boardReceive(uint8_t* bytes, size_t room) {
    size_t count = 0;
    for (; count < room && ringTail != ringHead; ++ringTail) {
        bytes[count++] = ring[ringTail];
    }
    if ((uart.state & ReceiveFull) != 0) { // a byte found the ring full, and will not interrupt again
        interruptPend = UartIrq;
    }
    return count;
}

void boardSend(const uint8_t* bytes, size_t size) {
    for (size_t index = 0; index < size; ++index) {
        while ((uart.state & TransmitFull) != 0) {
        }
        uart.data = bytes[index];
    }
}

bool boardErase(uint32_t offset) {
    memset(flash + offset, 0xff, BoardSectorSize);
    return true;
}

bool boardProgram(uint32_t offset, const uint8_t* bytes, size_t size) {
    for (size_t index = 0; index < size; ++index) {
        if (flash[offset + index] != 0xff) {
            return false;
        }
        flash[offset + index] = bytes[index];
    }
    return true;
}

void boardRead(uint32_t offset, uint8_t* bytes, size_t size) {
    memcpy(bytes, flash + offset, size);
}

void boardSaveNote(const void* note, size_t size) {
    memcpy(flash + BoardImageCapacity, note, size);
}

void boardLoadNote(void* note, size_t size) {
    memcpy(note, flash + BoardImageCapacity, size);
}
