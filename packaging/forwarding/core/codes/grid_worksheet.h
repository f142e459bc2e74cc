#pragma once

// Release 0.1 had this header here.
#include "core/codes/parity/grid_worksheet.h"
