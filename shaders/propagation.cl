// Brings the samples of frames into a window, on the working scale. Each layer of work items has one plane.

// A row's values, as in WarpPlan.java.
enum { COLUMN, ROW, PIXELS, X, Y, STEP_X, STEP_Y, GAIN, OFFSETS };

float working_value(global const uchar *frame, int at, int bits) {
    return bits == 8 ? frame[at] : (frame[2 * at] | frame[2 * at + 1] << 8) / (float) (1 << (bits - 8));
}

int2 shift_of(int plane, int2 chroma_shift) {
    return plane == 1 || plane == 2 ? chroma_shift : (int2) 0;
}

kernel void read_window(global const uchar *frame, int4 frame_extent, int bits, int2 chroma_shift, int2 corner,
                        global float *window, int4 extent) {
    int x = get_global_id(0), y = get_global_id(1), p = get_global_id(2);
    Plane source = plane_of(frame_extent, p), own = plane_of(extent, p);
    if (x < own.width && y < own.height) {
        int2 place = (corner >> shift_of(p, chroma_shift)) + (int2) (x, y);
        window[own.start + y * own.width + x] =
            working_value(frame, source.start + place.y * source.width + place.x, bits);
    }
}

kernel void clear_candidate(global float *candidate, int count) {
    if (get_global_id(0) < count) {
        candidate[get_global_id(0)] = NAN;
    }
}

float tap_weight(constant float *cubics, int tap, float t) {
    return ((cubics[4 * tap] * t + cubics[4 * tap + 1]) * t + cubics[4 * tap + 2]) * t + cubics[4 * tap + 3];
}

// As Warp.java: a separable filter of six taps.
float filtered(global const uchar *frame, Plane source, int bits, constant float *cubics, float2 place) {
    int2 first = convert_int2(place + 2) - 2;
    float2 fraction = place - convert_float2(first);
    float across[6], sum = 0;
    for (int tap = 0; tap < 6; tap++) {
        across[tap] = tap_weight(cubics, tap, fraction.x);
    }
    for (int row = 0; row < 6; row++) {
        int start = source.start + clamp(first.y + row - 2, 0, source.height - 1) * source.width;
        float line = 0;
        for (int tap = 0; tap < 6; tap++) {
            line += working_value(frame, start + clamp(first.x + tap - 2, 0, source.width - 1), bits) * across[tap];
        }
        sum += line * tap_weight(cubics, row, fraction.y);
    }
    return sum;
}

// Eight work items a row of the plan.
kernel void warp_rows(global const uchar *frame, int4 frame_extent, int bits, int2 chroma_shift,
                      constant float *cubics, constant float *chroma_cubics,
                      global const float *rows, int first, int depth, int count, global float *candidate, int4 extent) {
    int index = get_global_id(0) / 8, pixel = get_global_id(0) % 8, p = get_global_id(2);
    if (index >= count) {
        return;
    }
    global const float *row = rows + first + index * depth;
    int2 shift = shift_of(p, chroma_shift), target = (int2) ((int) row[COLUMN] + pixel, (int) row[ROW]);
    int2 sample = target >> shift;
    if (!((int) row[PIXELS] >> pixel & 1) || sample.x << shift.x != target.x || sample.y << shift.y != target.y) {
        return;
    }
    float2 place = ((float2) (row[X], row[Y]) + (float2) (row[STEP_X], row[STEP_Y]) * (float) pixel)
                 / convert_float2((int2) 1 << shift);
    float value = filtered(frame, plane_of(frame_extent, p), bits, shift.x + shift.y ? chroma_cubics : cubics, place);
    Plane own = plane_of(extent, p);
    candidate[own.start + sample.y * own.width + sample.x] =
        value * row[GAIN] + (row[OFFSETS + 2 * p] + row[OFFSETS + 2 * p + 1] * pixel);
}
