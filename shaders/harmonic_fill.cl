// The coarse-to-fine harmonic fill of PlainHarmonicFill. Each layer of work items has one plane.

// The four pixels under a coarse one. An odd last row or column counts twice.
int4 four_under(int x, int y, int width, int height) {
    int first = 2 * y * width + 2 * x, right = 2 * x + 1 < width, down = 2 * y + 1 < height ? width : 0;
    return (int4) (first, first + right, first + down, first + right + down);
}

// The four coarse pixels around a fine one, the nearest first.
int4 four_above(int x, int y, int width, int height) {
    int across = (width + 1) / 2;
    int other_x = clamp((x >> 1) + 2 * (x & 1) - 1, 0, across - 1);
    int other_y = clamp((y >> 1) + 2 * (y & 1) - 1, 0, (height - 1) / 2);
    return (int4) (y >> 1, y >> 1, other_y, other_y) * across + (int4) (x >> 1, other_x, x >> 1, other_x);
}

// OpenCL 1.2 has no function that takes either global or local memory.
#define FOUR(values, at) (values)[at.x], (values)[at.y], (values)[at.z], (values)[at.w]

float mean_of_known(float4 values, int4 unknown) {
    float4 known = select(values, (float4) 0, unknown != 0);
    return (known.x + known.y + known.z + known.w) / (4.000001f - (unknown.x + unknown.y + unknown.z + unknown.w));
}

float interpolated(float4 above) {
    return 0.75f * (0.75f * above.x + 0.25f * above.y) + 0.25f * (0.75f * above.z + 0.25f * above.w);
}

// One Jacobi sweep, by the whole group. Beyond the rectangle, its edge holds.
void sweep(local const float *from, local const uchar *unknown, int width, int height, local float *to) {
    int step_x = GROUP % width, step_y = GROUP / width;
    int x = get_local_id(0) % width, y = get_local_id(0) / width;
    for (int at = get_local_id(0); at < width * height; at += GROUP) {
        float own = from[at];
        float sideways = from[at - (x > 0)] + from[at + (x < width - 1)];
        float upright = from[y > 0 ? at - width : at] + from[y < height - 1 ? at + width : at];
        to[at] = own + ((sideways + upright + own) * 0.2f - own) * unknown[at];
        int wraps = x + step_x >= width;
        x += step_x - wraps * width;
        y += step_y + wraps;
    }
}

void relax(local float *values, local const uchar *unknown, int width, int height, int sweeps, local float *spare) {
    for (int done = 0; done < sweeps; done += 2) {
        barrier(CLK_LOCAL_MEM_FENCE);
        sweep(values, unknown, width, height, spare);
        barrier(CLK_LOCAL_MEM_FENCE);
        sweep(spare, unknown, width, height, values);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
}

kernel void average_known(global const float *values, global const uchar *unknown, int4 extent,
                          global float *means, global uchar *still_unknown) {
    int x = get_global_id(0), y = get_global_id(1);
    Plane fine = plane_of(extent, get_global_id(2)), coarse = plane_of(coarser(extent, 1), get_global_id(2));
    if (x < coarse.width && y < coarse.height) {
        int4 under = fine.start + four_under(x, y, fine.width, fine.height);
        int4 missing = (int4) (FOUR(unknown, under));
        int at = coarse.start + y * coarse.width + x;
        means[at] = mean_of_known((float4) (FOUR(values, under)), missing);
        still_unknown[at] = missing.x & missing.y & missing.z & missing.w;
    }
}

// One group a tile. Unknown pixels begin as in `start`, which may be the coarser level, and end in `into`, which may be
// the values themselves. What the tile's own edge spoils moves in by a pixel a sweep, so a halo of that many is
// dropped.
kernel void relax_tiles(global const float *values, global const uchar *unknown, int4 extent,
                        global const float *start, int start_is_coarser, int sweeps, global float *into) {
    local float own[TILE * TILE], spare[TILE * TILE];
    local uchar own_unknown[TILE * TILE];
    Plane fine = plane_of(extent, get_global_id(2)), coarse = plane_of(coarser(extent, 1), get_global_id(2));
    int side = TILE - 2 * sweeps, across = (extent.x + side - 1) / side, tile = get_group_id(0);
    // Oclgrind 21.10 misreads a scalar bound of an integer vector.
    int2 corner = (int2) (tile % across, tile / across) * side, first = max(corner - sweeps, (int2) 0);
    int2 size = max(min(corner + side + sweeps, (int2) (fine.width, fine.height)) - first, (int2) 0);
    // A subsampled plane has fewer tiles.
    size = corner.x < fine.width && corner.y < fine.height ? size : (int2) (1, 0);
    for (int i = get_local_id(0); i < size.x * size.y; i += GROUP) {
        int x = first.x + i % size.x, y = first.y + i / size.x, at = fine.start + y * fine.width + x;
        int4 above = coarse.start + four_above(x, y, fine.width, fine.height);
        own_unknown[i] = unknown[at];
        if (!unknown[at]) {
            own[i] = values[at];
        } else {
            own[i] = start_is_coarser ? interpolated((float4) (FOUR(start, above))) : start[at];
        }
    }
    relax(own, own_unknown, size.x, size.y, sweeps, spare);
    for (int i = get_local_id(0); i < size.x * size.y; i += GROUP) {
        int x = first.x + i % size.x, y = first.y + i / size.x;
        if (own_unknown[i] && contains(side, side, x - corner.x, y - corner.y)) {
            into[fine.start + y * fine.width + x] = own[i];
        }
    }
}

// Where a level lies when all follow one another.
Plane level_of(Plane base, int level) {
    Plane found = {0, base.width, base.height};
    for (int i = 0; i < level; i++) {
        found = (Plane) {found.start + found.width * found.height, (found.width + 1) / 2, (found.height + 1) / 2};
    }
    return found;
}

// One group a plane, whose whole pyramid stays in local memory. That is largest for a plane of one row.
kernel void solve_small_levels(global float *values, global const uchar *unknown, int4 extent, int first_level) {
    local float own[2 * SMALL + 16], spare[SMALL];
    local uchar own_unknown[2 * SMALL + 16];
    Plane base = plane_of(extent, get_global_id(2));
    int item = get_local_id(0), top = 32 - clz(max(base.width, base.height) - 1);
    for (int i = item; i < base.width * base.height; i += GROUP) {
        own_unknown[i] = unknown[base.start + i];
        own[i] = own_unknown[i] ? 0 : values[base.start + i];
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int level = 0; level < top; level++) {
        Plane fine = level_of(base, level), coarse = level_of(base, level + 1);
        for (int i = item; i < coarse.width * coarse.height; i += GROUP) {
            int4 under = fine.start + four_under(i % coarse.width, i / coarse.width, fine.width, fine.height);
            int4 missing = (int4) (FOUR(own_unknown, under));
            own[coarse.start + i] = mean_of_known((float4) (FOUR(own, under)), missing);
            own_unknown[coarse.start + i] = missing.x & missing.y & missing.z & missing.w;
        }
        barrier(CLK_LOCAL_MEM_FENCE);
    }
    for (int level = top - 1; level >= 0; level--) {
        Plane fine = level_of(base, level), coarse = level_of(base, level + 1);
        for (int i = item; i < fine.width * fine.height; i += GROUP) {
            int4 above = coarse.start + four_above(i % fine.width, i / fine.width, fine.width, fine.height);
            if (own_unknown[fine.start + i]) {
                own[fine.start + i] = interpolated((float4) (FOUR(own, above)));
            }
        }
        int sweeps = min(FEWEST_SWEEPS + MORE_SWEEPS * (first_level + level), MOST_SWEEPS);
        relax(own + fine.start, own_unknown + fine.start, fine.width, fine.height, sweeps, spare);
    }
    for (int i = item; i < base.width * base.height; i += GROUP) {
        values[base.start + i] = own[i];
    }
}
