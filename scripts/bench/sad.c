// The peer of the full-search kernel: a plain SSE2 loop. It reads two padded luma planes from standard input, and
// prints the milliseconds of its quickest field, and the sum of all its surfaces.
#include <emmintrin.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { BLOCK = 16, RANGE = 15, SIDE = 2 * RANGE + 1, RUNS = 30 };

static int sad(const uint8_t *block, const uint8_t *match, int stride) {
  __m128i sum = _mm_setzero_si128();
  for (int y = 0; y < BLOCK; y++)
    sum = _mm_add_epi32(sum, _mm_sad_epu8(_mm_loadu_si128((const __m128i *)(block + y * stride)),
                                          _mm_loadu_si128((const __m128i *)(match + y * stride))));
  return _mm_cvtsi128_si32(sum) + _mm_extract_epi16(sum, 4);
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int main(int count, char **words) {
  if (count != 3) return 2;
  const int width = atoi(words[1]), height = atoi(words[2]), stride = width + 2 * RANGE;
  const size_t plane = (size_t)stride * (height + 2 * RANGE);
  const size_t values = (size_t)(width / BLOCK) * (height / BLOCK) * SIDE * SIDE;
  uint8_t *current = malloc(2 * plane), *reference = current + plane;
  uint16_t *surfaces = malloc(values * sizeof *surfaces);
  if (fread(current, 1, 2 * plane, stdin) != 2 * plane) return 2;

  double quickest = 1e9;
  for (int run = 0; run < RUNS; run++) {
    const double start = milliseconds();
    uint16_t *to = surfaces;
    for (int y = RANGE; y < height + RANGE; y += BLOCK)
      for (int x = RANGE; x < width + RANGE; x += BLOCK)
        for (int dy = -RANGE; dy <= RANGE; dy++)
          for (int dx = -RANGE; dx <= RANGE; dx++)
            *to++ = sad(current + y * stride + x, reference + (y + dy) * stride + x + dx, stride);
    const double time = milliseconds() - start;
    if (time < quickest) quickest = time;
  }
  uint64_t total = 0;
  for (size_t i = 0; i < values; i++) total += surfaces[i];
  printf("%f %llu\n", quickest, (unsigned long long)total);
  return 0;
}
