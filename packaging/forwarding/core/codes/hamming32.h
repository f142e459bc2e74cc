#pragma once

// Release 0.1 had this header here.
#include "core/codes/hamming/hamming32.h"
