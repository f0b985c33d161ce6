/* Included by every Go file here, so that the C compiler checks each export against the public
 * header. cgo cannot spell `const`, hence the typedefs. */
#ifndef MOTIFEX_BRIDGE_H
#define MOTIFEX_BRIDGE_H

#include "include/motifex.h"

typedef const char const_char;
typedef const uint8_t const_uint8;
typedef const int32_t const_int32;
typedef const int64_t const_int64;
typedef const uint64_t const_uint64;
typedef const double const_double;

#endif
