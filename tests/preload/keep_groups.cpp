#include <grp.h>

// Preloaded into tftpd-hpa, which insists on setting its groups. Only root may, even to those it has.

extern "C" int initgroups(const char* /*user*/, gid_t /*group*/) {
    return 0;
}
