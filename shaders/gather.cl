// The steps of NeighbourGatherer. A cell's sums are four whole numbers: the weight, and each channel times that.
// A correspondence is three planes of blocks: u, v and trust.

// As Places.java.
#define FRACTION_BITS 8
#define PIXEL (1 << FRACTION_BITS)

// Those of a frame, of its sums and of its coarse colours and blocks.
typedef struct {
    int2 frame;
    int shift, margin, colour_shift, block_shift;
} Sizes;

Sizes sizes_of(int2 frame, int4 shifts) {
    return (Sizes) {frame, shifts.x, shifts.y, shifts.z, shifts.w};
}

int2 cells_of(int2 frame, int shift) {
    return (frame + (1 << shift) - 1) >> shift;
}

int4 sums_of(int colour) {
    return (int4) (1, colour & 0xFF, colour >> 8 & 0xFF, colour >> 16 & 0xFF);
}

// Gives each cell a coarse picture's colour, with the least weight there is.
kernel void start_sums(global const int *colours, int2 frame, int4 shifts, global int4 *sums) {
    Sizes sizes = sizes_of(frame, shifts);
    int2 cell = (int2) (get_global_id(0), get_global_id(1)), cells = cells_of(frame, sizes.shift) + 2 * sizes.margin;
    if (cell.x < cells.x && cell.y < cells.y) {
        int2 coarse = cells_of(frame, sizes.colour_shift);
        int2 source = clamp((cell - sizes.margin) >> (sizes.colour_shift - sizes.shift), (int2) 0, coarse - 1);
        sums[cell.y * cells.x + cell.x] = sums_of(colours[source.y * coarse.x + source.x]);
    }
}

void add_to_cell(global int *cell, int4 sums) {
    if (sums.x != 0) {
        atomic_add(cell, sums.x);
        atomic_add(cell + 1, sums.y);
        atomic_add(cell + 2, sums.z);
        atomic_add(cell + 3, sums.w);
    }
}

// Shares a sample linearly among four cells.
void add_sample(global int *sums, Sizes sizes, int2 place, int colour, int weight) {
    int2 corner = (place >> sizes.shift) - PIXEL / 2, fraction = corner & (PIXEL - 1);
    int2 cell = (corner >> FRACTION_BITS) + sizes.margin;
    int across = cells_of(sizes.frame, sizes.shift).x + 2 * sizes.margin, lower = weight * fraction.y >> FRACTION_BITS;
    for (int row = 0; row < 2; row++) {
        int own = row == 0 ? weight - lower : lower, next = own * fraction.x >> FRACTION_BITS;
        global int *first = sums + 4 * ((cell.y + row) * across + cell.x);
        add_to_cell(first, sums_of(colour) * (own - next));
        add_to_cell(first + 4, sums_of(colour) * next);
    }
}

int2 pixel_of(int packed) {
    return (int2) (packed & 0xFFFF, (uint) packed >> 16);
}

// The samples' colours follow their pixels.
kernel void add_own(global const int *samples, int count, int2 frame, int4 shifts, global int *sums) {
    int i = get_global_id(0);
    if (i < count) {
        add_sample(sums, sizes_of(frame, shifts), pixel_of(samples[i]) * PIXEL + PIXEL / 2, samples[count + i],
                   1 << WEIGHT_BITS);
    }
}

typedef struct {
    float2 flow;
    float trust;
} Way;

Way read_way(global const float *way, int2 blocks, int2 block) {
    int count = blocks.x * blocks.y, at = block.y * blocks.x + block.x;
    return (Way) {(float2) (way[at], way[count + at]), way[2 * count + at]};
}

// One step and then the rest of the way, if there is any; or the camera's motion, within so many pixels of that.
Way follow(global const float *step, global const float *rest, int has_rest, Sizes sizes, int2 block,
           float8 camera, float snapping) {
    int2 blocks = cells_of(sizes.frame, sizes.block_shift);
    float side = 1 << sizes.block_shift;
    Way way = read_way(step, blocks, block);
    if (has_rest) {
        int2 moved = (convert_int2(way.flow * (PIXEL / side)) + PIXEL / 2) >> FRACTION_BITS;
        Way further = read_way(rest, blocks, clamp(block + moved, (int2) 0, blocks - 1));
        way = (Way) {way.flow + further.flow, way.trust * further.trust};
    }
    float2 global_flow = motion_at(camera, convert_float2(block) * side + (side - 1) / 2);
    float2 off = way.flow - global_flow;
    return off.x * off.x + off.y * off.y < snapping * snapping ? (Way) {global_flow, sqrt(way.trust)} : way;
}

// OutlierWeights.java. Its table of weights follows that of the scales.
int outlier_weight(int colour, int cell, int others_weight, global const int *tables) {
    int4 off = sums_of(colour) - sums_of(cell);
    long scaled = (long) (off.y * off.y + others_weight * (off.z * off.z + off.w * off.w)) * tables[(uint) cell >> 24];
    return tables[256 + min(ERRORS - 1, (int) (scaled >> SCALE_BITS))];
}

// The first work items also keep the way of each block, which the next frame's step goes on along.
kernel void add_neighbour(global const int *samples, int count, int2 frame, int4 shifts,
                          global const float *step, global const float *rest, int has_rest, float8 camera,
                          float snapping, global float *kept,
                          global const int *colours, int others_weight, global const int *tables, global int *sums) {
    Sizes sizes = sizes_of(frame, shifts);
    int2 blocks = cells_of(frame, sizes.block_shift);
    int i = get_global_id(0), block_count = blocks.x * blocks.y;
    if (i < block_count) {
        Way way = follow(step, rest, has_rest, sizes, (int2) (i % blocks.x, i / blocks.x), camera, snapping);
        kept[i] = way.flow.x;
        kept[block_count + i] = way.flow.y;
        kept[2 * block_count + i] = way.trust;
    }
    if (i >= count) {
        return;
    }
    int2 pixel = pixel_of(samples[i]);
    Way way = follow(step, rest, has_rest, sizes, pixel >> sizes.block_shift, camera, snapping);
    int2 place = pixel * PIXEL + PIXEL / 2 + convert_int2(way.flow * PIXEL);
    if (contains(frame.x * PIXEL, frame.y * PIXEL, place.x, place.y)) {
        int2 coarse = place >> (FRACTION_BITS + sizes.colour_shift);
        int colour = samples[count + i], around = colours[coarse.y * cells_of(frame, sizes.colour_shift).x + coarse.x];
        int weight = (int) (way.trust * (1 << WEIGHT_BITS)) * outlier_weight(colour, around, others_weight, tables);
        add_sample(sums, sizes, place, colour, weight >> WEIGHT_BITS);
    }
}
