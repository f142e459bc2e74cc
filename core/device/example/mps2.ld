/* The board has far more memory than this. The example keeps to what a small microcontroller has. */
MEMORY {
    CODE (rx) : ORIGIN = 0x00000000, LENGTH = 16K
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 8K
}

ENTRY(onReset)

SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > CODE
    .data : { *(.data*) } > RAM
    .bss : { zeroedStart = .; *(.bss*) zeroedEnd = .; } > RAM
}
ASSERT(SIZEOF(.data) == 0, "onReset() does not copy initialised data into the RAM")

stackEnd = ORIGIN(RAM) + LENGTH(RAM);
flash = 0x21000000;
uart = 0x40004000;
sysTick = 0xe000e010;
interruptEnable = 0xe000e100;
interruptPend = 0xe000e200;
resetControl = 0xe000ed0c;
