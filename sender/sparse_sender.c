/* A sender of the sparse format (docs/sparse-format.md) for small devices: C99, no heap, no tables, no encryption.
 * Include this file, fill in the first part of a sparse_sender, and call sparse_start. Then call either
 * sparse_file_header, sparse_file_frame for each frame and sparse_file_end,
 * or sparse_datagram_frame for each frame and sparse_datagram_end. */
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { SPARSE_RANDOM, SPARSE_LATTICE };
enum { SPARSE_GREY, SPARSE_YUV, SPARSE_RGB };
enum { SPARSE_VALUE_BYTES = 1108, SPARSE_DATAGRAM_BYTES = 1232 };

typedef struct {
    uint8_t still, pattern, model, chroma_shift_x, chroma_shift_y, scan, range, matrix, primaries, transfer;
    uint32_t width, height, share_millionths;
    uint32_t pixel_aspect[2], frame_rate[2], tick_seconds[2]; /* numerator, denominator */
    int64_t zero_time;
    uint64_t seed, session_stamp, session_random;
    void *context;
    void (*read_pixel)(void *context, uint32_t x, uint32_t y, uint8_t *channels);
    void (*emit)(void *context, const uint8_t *bytes, size_t length); /* a whole datagram, or a piece of the file */

    /* The rest is the sender's own. */
    uint32_t frame, channels, count, pattern_key, step, bands, across, down, period, stride, crc;
    size_t length;
    uint8_t header[68], buffer[SPARSE_DATAGRAM_BYTES];
} sparse_sender;

static uint32_t word(uint32_t key, uint32_t index) {
    uint32_t x = key + (index + 1) * 0x9E3779B9u;
    x = (x ^ x >> 16) * 0x7FEB352Du;
    x = (x ^ x >> 15) * 0x846CA68Bu;
    return x ^ x >> 16;
}

static uint32_t below(uint32_t random, uint32_t limit) { return (uint32_t)((uint64_t)random * limit >> 32); }
static uint32_t scale(uint32_t a, uint32_t b, uint32_t divisor) { return (uint32_t)((uint64_t)a * b / divisor); }
static uint32_t ceil_div(uint32_t a, uint32_t b) { return (a + b - 1) / b; }
static uint32_t least(uint32_t a, uint32_t b) { return a < b ? a : b; }
static uint32_t greatest(uint32_t a, uint32_t b) { return a > b ? a : b; }
static uint32_t gcd(uint32_t a, uint32_t b) { return b == 0 ? a : gcd(b, a % b); }

static uint64_t lattice_gap(const sparse_sender *s, uint32_t offset) {
    uint32_t column = offset % s->across, row = offset / s->across + (2 * column > s->across);
    uint64_t dx = least(column, s->across - column), dy = least(row, s->down - row);
    return dx * dx + dy * dy;
}

static void plan_lattice(sparse_sender *s) {
    uint32_t square = 1;
    uint64_t best_score = 0;
    while ((uint64_t)(2 * square + 1) * (2 * square + 1) * s->width <= (uint64_t)4 * s->count * s->height) square++;
    s->bands = greatest(ceil_div(s->count, s->width), least(square, least(s->count, s->height)));
    s->across = ceil_div(s->width, s->count / s->bands);
    s->down = ceil_div(s->height, s->bands);
    s->period = s->across * s->down;
    s->stride = 1;
    for (uint32_t stride = 1; stride < s->period; stride++) {
        uint64_t score = UINT64_MAX;
        /* A score only falls, so a stride is given up once it cannot win. */
        for (uint32_t lag = 1; lag < s->period && score > best_score; lag++) {
            uint64_t weighted_gap = lag * lattice_gap(s, (uint32_t)((uint64_t)lag * stride % s->period));
            if (weighted_gap < score) score = weighted_gap;
        }
        if (score > best_score) {
            best_score = score;
            s->stride = stride;
        }
    }
}

/* The place that lies offset / steps of the way into one of the near-equal parts of a side. */
static uint32_t place_in_part(uint32_t side, uint32_t part, uint32_t parts, uint32_t offset, uint32_t steps) {
    uint32_t start = scale(side, part, parts);
    return start + scale(scale(side, part + 1, parts) - start, offset, steps);
}

static void locate_in_lattice(const sparse_sender *s, uint32_t sample, uint32_t *x, uint32_t *y) {
    /* The last band that starts at or before the sample: datagrams take the samples out of order. */
    uint32_t band = (uint32_t)(((uint64_t)(sample + 1) * s->bands - 1) / s->count);
    uint32_t first = scale(s->count, band, s->bands), cells = scale(s->count, band + 1, s->bands) - first;
    uint32_t turn = s->frame ^ (word(s->pattern_key, s->frame / 8) & 7);
    uint32_t offset = (uint32_t)((below(s->pattern_key, s->period) + (uint64_t)turn * s->stride) % s->period);
    *x = place_in_part(s->width, sample - first, cells, offset % s->across, s->across);
    *y = place_in_part(s->height, band, s->bands, offset / s->across, s->down);
}

static void locate_at_random(const sparse_sender *s, uint32_t sample, uint32_t *x, uint32_t *y) {
    uint32_t frame_key = word(s->pattern_key, s->frame);
    *x = sample % s->width;
    *y = sample / s->width;
    for (uint32_t round = 0; round < 4; round++) {
        *x = (*x + below(word(word(frame_key, 2 * round), *y), s->width)) % s->width;
        *y = (*y + below(word(word(frame_key, 2 * round + 1), *x), s->height)) % s->height;
    }
}

static void flush(sparse_sender *s) {
    s->emit(s->context, s->buffer, s->length);
    s->length = 0;
}

/* Appends a big-endian number. Only a file's records are long enough to fill the buffer. */
static void put(sparse_sender *s, uint64_t number, int bytes) {
    while (bytes-- > 0) {
        if (s->length == sizeof s->buffer) flush(s);
        s->crc ^= s->buffer[s->length++] = (uint8_t)(number >> 8 * bytes);
        for (int bit = 0; bit < 8; bit++) s->crc = s->crc >> 1 ^ (s->crc & 1 ? 0xEDB88320u : 0);
    }
}

static void begin_record(sparse_sender *s, uint32_t mark, int bytes) {
    s->crc = UINT32_MAX;
    put(s, mark, bytes);
}

static void put_checksum(sparse_sender *s) { put(s, ~s->crc, 4); }

static void put_sample(sparse_sender *s, uint32_t sample) {
    uint32_t x, y;
    uint8_t values[3];
    (s->pattern == SPARSE_LATTICE ? locate_in_lattice : locate_at_random)(s, sample, &x, &y);
    s->read_pixel(s->context, x, y, values);
    for (uint32_t channel = 0; channel < s->channels; channel++) put(s, values[channel], 1);
}

static void make_header(sparse_sender *s, uint32_t seed_check) {
    const uint8_t codes[] = {s->still, s->pattern, s->model, s->chroma_shift_x, s->chroma_shift_y,
                             s->scan, s->range, s->matrix, s->primaries, s->transfer};
    const uint32_t measures[] = {s->width, s->height, s->pixel_aspect[0], s->pixel_aspect[1],
                                 s->frame_rate[0], s->frame_rate[1], s->tick_seconds[0], s->tick_seconds[1]};
    s->length = 0;
    begin_record(s, 0x5257531A, 4);
    put(s, 1, 2); /* version */
    for (size_t i = 0; i < sizeof codes; i++) put(s, codes[i], 1);
    for (size_t i = 0; i < sizeof measures / sizeof *measures; i++) put(s, measures[i], 4);
    put(s, (uint64_t)s->zero_time, 8);
    put(s, s->share_millionths, 4);
    put(s, seed_check, 4);
    put_checksum(s);
    memcpy(s->header, s->buffer, sizeof s->header);
    s->length = 0;
}

/* Returns 0 if the format does not allow the size or the share. */
int sparse_start(sparse_sender *s) {
    uint64_t pixels = (uint64_t)s->width * s->height;
    uint32_t seed_low = (uint32_t)s->seed, seed_high = (uint32_t)(s->seed >> 32);
    if (pixels == 0 || pixels > (s->still ? 100000000 : (uint32_t)8192 * 4320)) return 0;
    if (greatest(s->width, s->height) > (s->still ? 65535u : 16384u)) return 0;
    if (s->share_millionths < 1000 || s->share_millionths > 500000) return 0;
    s->frame = 0;
    s->channels = s->model == SPARSE_GREY ? 1 : 3;
    s->count = greatest(1, (uint32_t)((pixels * s->share_millionths + 500000) / 1000000));
    s->pattern_key = word(word(seed_low, 0), seed_high);
    s->step = scale(s->count, 618034, 1000000);
    while (gcd(s->step, s->count) != 1) s->step++;
    if (s->pattern == SPARSE_LATTICE) plan_lattice(s);
    make_header(s, word(word(seed_low, 1), seed_high));
    return 1;
}

void sparse_file_header(sparse_sender *s) { s->emit(s->context, s->header, sizeof s->header); }

void sparse_file_frame(sparse_sender *s, int64_t time, uint32_t duration) {
    begin_record(s, 'F', 1);
    put(s, (uint64_t)time, 8);
    put(s, duration, 4);
    for (uint32_t sample = 0; sample < s->count; sample++) put_sample(s, sample);
    put_checksum(s);
    flush(s);
    s->frame++;
}

void sparse_file_end(sparse_sender *s) { s->emit(s->context, (const uint8_t *)"E", 1); }

static void send_datagram(sparse_sender *s, uint32_t first, uint32_t samples, int64_t time, uint32_t duration) {
    uint32_t origin = below(word(0, s->frame), s->count);
    begin_record(s, 0x52574430, 4); /* RWD0 */
    put(s, s->session_stamp, 8);
    put(s, s->session_random, 8);
    put(s, s->frame, 4);
    put(s, first, 4);
    for (size_t i = 0; i < sizeof s->header; i++) put(s, s->header[i], 1);
    put(s, (uint64_t)time, 8);
    put(s, duration, 4);
    for (uint64_t i = 0; i < samples; i++) put_sample(s, (uint32_t)((origin + (first + i) * s->step) % s->count));
    put_checksum(s);
    flush(s);
}

void sparse_datagram_frame(sparse_sender *s, int64_t time, uint32_t duration) {
    uint32_t capacity = SPARSE_VALUE_BYTES / s->channels;
    for (uint32_t first = 0; first < s->count; first += capacity)
        send_datagram(s, first, least(capacity, s->count - first), time, duration);
    s->frame++;
}

/* Call this several times, as any datagram may be lost, but not at all if the sender may start again. */
void sparse_datagram_end(sparse_sender *s) { send_datagram(s, UINT32_MAX, 0, 0, 1); }

#ifdef SPARSE_SENDER_MAIN
#include <stdio.h>
#include <stdlib.h>

static void read_synthetic_pixel(void *context, uint32_t x, uint32_t y, uint8_t *channels) {
    const sparse_sender *s = context;
    for (uint32_t c = 0; c < s->channels; c++) channels[c] = (uint8_t)((7 * x + 13 * y + 29 * s->frame + 83 * c) % 251);
}

static void write_bytes(void *context, const uint8_t *bytes, size_t length) {
    (void)context;
    fwrite(bytes, 1, length, stdout);
}

static void write_with_length(void *context, const uint8_t *bytes, size_t length) {
    const uint8_t prefix[] = {(uint8_t)(length >> 8), (uint8_t)length};
    write_bytes(context, prefix, sizeof prefix);
    write_bytes(context, bytes, length);
}

static void usage(void) {
    fputs("usage: sender file|datagrams lattice|random WIDTH HEIGHT 1|3 SHARE_MILLIONTHS SEED FRAMES [STAMP RANDOM]\n",
          stderr);
    exit(2);
}

static int is_first_of(const char *text, const char *first, const char *second) {
    if (strcmp(text, first) != 0 && strcmp(text, second) != 0) usage();
    return strcmp(text, first) == 0;
}

/* A negative number comes out in two's complement, as a seed needs. */
static uint64_t parse(const char *text, uint64_t limit) {
    char *end;
    uint64_t number = strtoull(text, &end, 10);
    if (end == text || *end != '\0' || number > limit) usage();
    return number;
}

int main(int argc, char **argv) {
    if (argc != 9 && argc != 11) usage();
    int to_file = is_first_of(argv[1], "file", "datagrams");
    uint32_t frames = (uint32_t)parse(argv[8], INT32_MAX);
    sparse_sender s = {
        .pattern = is_first_of(argv[2], "lattice", "random") ? SPARSE_LATTICE : SPARSE_RANDOM,
        .width = (uint32_t)parse(argv[3], UINT32_MAX), .height = (uint32_t)parse(argv[4], UINT32_MAX),
        .model = is_first_of(argv[5], "1", "3") ? SPARSE_GREY : SPARSE_YUV,
        .share_millionths = (uint32_t)parse(argv[6], UINT32_MAX), .seed = parse(argv[7], UINT64_MAX),
        .session_stamp = argc == 11 ? parse(argv[9], INT64_MAX) : 0,
        .session_random = argc == 11 ? parse(argv[10], UINT64_MAX) : 0,
        .matrix = 2, .primaries = 2, .transfer = 2, /* unspecified */
        .pixel_aspect = {1, 1}, .frame_rate = {25, 1}, .tick_seconds = {1, 25},
        .context = &s, .read_pixel = read_synthetic_pixel, .emit = to_file ? write_bytes : write_with_length};
    if (!sparse_start(&s)) usage();
    if (to_file) sparse_file_header(&s);
    while (s.frame < frames) (to_file ? sparse_file_frame : sparse_datagram_frame)(&s, s.frame, 1);
    (to_file ? sparse_file_end : sparse_datagram_end)(&s);
    return fflush(stdout) != 0 || ferror(stdout);
}
#endif
