// Thirty-two bytes whose sums saturate, for code that is built twice, as in quads.h.
#pragma once

#include "support/quads.h"

enum { BYTE_LANES = 32 };

typedef uint8_t Bytes __attribute__((vector_size(BYTE_LANES), aligned(1), may_alias));

#ifdef __AVX2__
static inline Bytes bytes_min(Bytes a, Bytes b) {
    return (Bytes)_mm256_min_epu8((__m256i)a, (__m256i)b);
}

static inline Bytes bytes_plus(Bytes a, Bytes b) {
    return (Bytes)_mm256_adds_epu8((__m256i)a, (__m256i)b);
}

static inline uint8_t bytes_least(Bytes bytes) {
    __m128i half = _mm_min_epu8(_mm256_castsi256_si128((__m256i)bytes),
                                _mm256_extracti128_si256((__m256i)bytes, 1));
    return (uint8_t)_mm_cvtsi128_si32(
        _mm_minpos_epu16(_mm_min_epu8(half, _mm_srli_epi16(half, 8))));
}

// A bit for each lane that holds the value.
static inline uint32_t bytes_find(Bytes bytes, uint8_t value) {
    return (uint32_t)_mm256_movemask_epi8((__m256i)(bytes == value));
}

// What bytes_times needs to multiply by a number of sixteenths, at most 4,096.
static inline Bytes bytes_factor(int sixteenths) {
    __m256i digits = _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    __m256i products = _mm256_mullo_epi16(digits, _mm256_set1_epi16((short)sixteenths));
    products = _mm256_srli_epi16(_mm256_add_epi16(products, _mm256_set1_epi16(15)), 4);
    return (Bytes)_mm256_permute4x64_epi64(_mm256_packus_epi16(products, products), 0x88);
}

// Digits below 16 times a factor, rounded up, and at most 255.
static inline Bytes bytes_times(Bytes digits, Bytes factor) {
    return (Bytes)_mm256_shuffle_epi8((__m256i)factor, (__m256i)digits);
}
#else
static inline Bytes bytes_min(Bytes a, Bytes b) {
    for (int lane = 0; lane < BYTE_LANES; lane++) a[lane] = a[lane] < b[lane] ? a[lane] : b[lane];
    return a;
}

static inline Bytes bytes_plus(Bytes a, Bytes b) {
    return a + bytes_min(b, ~a);
}

static inline uint8_t bytes_least(Bytes bytes) {
    uint8_t least = UINT8_MAX;
    for (int lane = 0; lane < BYTE_LANES; lane++) least = bytes[lane] < least ? bytes[lane] : least;
    return least;
}

static inline uint32_t bytes_find(Bytes bytes, uint8_t value) {
    uint32_t bits = 0;
    for (int lane = 0; lane < BYTE_LANES; lane++) bits |= (uint32_t)(bytes[lane] == value) << lane;
    return bits;
}

static inline Bytes bytes_factor(int sixteenths) {
    return (Bytes){(uint8_t)(sixteenths & UINT8_MAX), (uint8_t)(sixteenths >> 8)};
}

static inline Bytes bytes_times(Bytes digits, Bytes factor) {
    uint16_t sixteenths = (uint16_t)(factor[0] | factor[1] << 8);
    for (int lane = 0; lane < BYTE_LANES; lane++) {
        int16_t product = (int16_t)((uint16_t)(digits[lane] * sixteenths + 15) >> 4);
        digits[lane] = (uint8_t)(product < UINT8_MAX ? product : UINT8_MAX);
    }
    return digits;
}
#endif
