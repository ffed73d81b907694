// The FillState and the FillFront on the device, and the choice of patches that can be filled at once.

#define RADIUS (PATCH / 2)

// Between the centres of a batch's targets. Nearer ones may see one edge from its two sides, and continue it two ways.
#define CLEARANCE (2 * PATCH)

typedef struct {
    // The pixels that are still unknown, those listed on the front, and the targets.
    int remaining, listed, count;
    int targets[MOST_TARGETS];
} Batch;

typedef struct {
    global const float *lab, *confidence;
    global const uchar *unknown;
    int width, height;
} Canvas;

bool is_known(const Canvas *canvas, int x, int y) {
    return contains(canvas->width, canvas->height, x, y) && !canvas->unknown[y * canvas->width + x];
}

int known_neighbours(const Canvas *canvas, int x, int y) {
    return is_known(canvas, x - 1, y) + is_known(canvas, x + 1, y) + is_known(canvas, x, y - 1)
         + is_known(canvas, x, y + 1);
}

float2 gradient_at(const Canvas *canvas, int x, int y) {
    global const float *own = canvas->lab + y * canvas->width + x;
    return (float2) (own[1] - own[-1], own[canvas->width] - own[-canvas->width]) / 2;
}

int unknown_at(const Canvas *canvas, int x, int y) {
    return canvas->unknown[clamp(y, 0, canvas->height - 1) * canvas->width + clamp(x, 0, canvas->width - 1)];
}

float confidence_around(const Canvas *canvas, int x, int y) {
    float sum = 0;
    int count = 0;
    for (int row = max(0, y - RADIUS); row <= min(canvas->height - 1, y + RADIUS); row++) {
        for (int column = max(0, x - RADIUS); column <= min(canvas->width - 1, x + RADIUS); column++, count++) {
            sum += canvas->confidence[row * canvas->width + column];
        }
    }
    return sum / count;
}

#ifdef FLAT_GRADIENT

// GradientPriority.java.
float priority_of(const Canvas *canvas, int x, int y) {
    float sum = 0;
    int count = 0;
    for (int i = 0; i < PATCH * PATCH; i++) {
        int column = x - RADIUS + i % PATCH, row = y - RADIUS + i / PATCH;
        if (known_neighbours(canvas, column, row) == 4) {
            float2 gradient = gradient_at(canvas, column, row);
            sum += sqrt(gradient.x * gradient.x + gradient.y * gradient.y);
            count++;
        }
    }
    float gradient = sum / max(1, count) + FLAT_GRADIENT;
    return confidence_around(canvas, x, y) * (gradient + log1p(gradient));
}

#else

float data_term(const Canvas *canvas, int x, int y) {
    float2 normal = 0;
    for (int side = -1; side <= 1; side++) {
        int weight = side == 0 ? 2 : 1;
        normal.x += weight * (unknown_at(canvas, x + 1, y + side) - unknown_at(canvas, x - 1, y + side));
        normal.y += weight * (unknown_at(canvas, x + side, y + 1) - unknown_at(canvas, x + side, y - 1));
    }
    normal /= fmax(1.0f, sqrt(normal.x * normal.x + normal.y * normal.y));
    float strongest = 0, along = 0;
    for (int i = 0; i < PATCH * PATCH; i++) {
        int column = x - RADIUS + i % PATCH, row = y - RADIUS + i / PATCH;
        if (known_neighbours(canvas, column, row) == 4) {
            float2 gradient = gradient_at(canvas, column, row);
            float strength = gradient.x * gradient.x + gradient.y * gradient.y;
            if (strength > strongest) {
                strongest = strength;
                along = fabs(gradient.x * normal.y - gradient.y * normal.x);
            }
        }
    }
    return along / LIGHTNESS_RANGE;
}

// WeightedSumPriority.java, or else IsophotePriority.java.
float priority_of(const Canvas *canvas, int x, int y) {
    float confidence = confidence_around(canvas, x, y), data = data_term(canvas, x, y);
#ifdef CONFIDENCE_SHARE
    return CONFIDENCE_SHARE * ((1 - MIN_CONFIDENCE) * confidence + MIN_CONFIDENCE) + (1 - CONFIDENCE_SHARE) * data;
#else
    return confidence * (data + FLAT_DATA_TERM);
#endif
}

#endif

// Lists the front within the hole's rectangle, in any order. An entry is lower for a higher priority, and then for an
// earlier pixel.
kernel void list_front(global const float *lab, global const float *confidence, global const uchar *unknown, int2 size,
                       int4 hole, global Batch *batch, global ulong *front) {
    Canvas canvas = {lab, confidence, unknown, size.x, size.y};
    int x = hole.x + get_global_id(0), y = hole.y + get_global_id(1);
    if (x < hole.x + hole.z && y < hole.y + hole.w && unknown[y * size.x + x] && known_neighbours(&canvas, x, y) > 0) {
        front[atomic_inc(&batch->listed)] = (ulong) ~as_uint(priority_of(&canvas, x, y)) << 32 | (y * size.x + x);
    }
}

float priority_in(ulong entry) {
    return as_float(~(uint) (entry >> 32));
}

// One group takes the highest priorities in turn, but none near one that it has taken, and none far below the first.
kernel void choose_targets(global ulong *front, int width, int most, global Batch *batch) {
    local ulong tree[GROUP];
    int listed = batch->listed, count = 0, last = -1;
    float highest = 0;
    for (int turn = 0; turn < most; turn++) {
        ulong best = ULONG_MAX;
        for (int i = get_local_id(0); i < listed && count == turn; i += GROUP) {
            int pixel = (int) front[i];
            if (last >= 0 && max(abs(pixel % width - last % width), abs(pixel / width - last / width)) <= CLEARANCE) {
                front[i] = ULONG_MAX;
            }
            best = min(best, front[i]);
        }
        best = group_min(best, tree);
        highest = max(highest, priority_in(best));
        if (best != ULONG_MAX && priority_in(best) >= LEAST_PRIORITY * highest) {
            last = (int) best;
            if (get_local_id(0) == 0) {
                batch->targets[count] = last;
            }
            count++;
        }
    }
    barrier(CLK_GLOBAL_MEM_FENCE);
    if (get_local_id(0) == 0) {
        batch->count = count;
        batch->listed = 0;
    }
}
