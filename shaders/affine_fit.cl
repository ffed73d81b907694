// AffineFit and its AffineLeastSquares, in one group. It follows flow_levels.cl.

#define MOST_CHOSEN (2 * MOST_MATCHES)

// The moments of the normal matrix's three blocks, and then its right-hand side.
#define MOMENTS 6
#define SUMS (3 * MOMENTS + 6)

typedef struct {
    float2 place, flow;
    float xx, xy, confidence;
} Constraint;

Constraint constraint_of(global const float *matches, int2 nodes, int node) {
    int count = nodes.x * nodes.y;
    global const float *match = matches + node;
    float xx = match[XX * count], yy = match[YY * count], texture = xx + yy + 0.01f;
    return (Constraint) {centre_of(node % nodes.x, node / nodes.x), (float2) (match[U * count], match[V * count]),
                         1 + ANISOTROPY * (xx - yy) / texture, ANISOTROPY * 2 * match[XY * count] / texture,
                         texture / (texture + FAINT_TEXTURE * (1 + match[WARP_ERROR * count]))};
}

// Lists an even share of the matched nodes, and returns how many. Each item has a stretch of the nodes.
int choose(global const float *errors, int count, local int *found, local int *chosen) {
    int item = get_local_id(0), step = count / MOST_MATCHES | 1, stretch = (count + GROUP - 1) / GROUP;
    int first = item * stretch, end = min(count, first + stretch), own = 0, before = 0, all = 0;
    for (int node = first; node < end; node++) {
        own += !isnan(errors[node]);
    }
    found[item] = own;
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int other = 0; other < GROUP; other++) {
        before += other < item ? found[other] : 0;
        all += found[other];
    }
    for (int node = first; node < end; node++) {
        if (!isnan(errors[node]) && before % step == 0) {
            chosen[before / step] = node;
        }
        before += !isnan(errors[node]);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    return (all + step - 1) / step;
}

// From the same sample as Quantiles takes: every step-th value, and those after them if that gives too few.
float quantile(local const float *values, int count, float share, local float *result) {
    int step = (count / QUANTILE_SAMPLE + 1) | 1;
    int firsts = (count + step - 1) / step;
    int taken = firsts + (step > 1 && firsts < QUANTILE_SAMPLE / 2 ? (count + step - 2) / step : 0);
    int wanted = (int) (share * (taken - 1) + 0.5f);
    if (get_local_id(0) == 0) {
        *result = 0;
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int i = get_local_id(0); i < taken; i += GROUP) {
        float own = values[i < firsts ? i * step : (i - firsts) * step + 1];
        int rank = 0;
        for (int j = 0; j < taken; j++) {
            float other = values[j < firsts ? j * step : (j - firsts) * step + 1];
            rank += other < own || (other == own && j < i);
        }
        if (rank == wanted) {
            *result = own;
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    float found = *result;
    barrier(CLK_LOCAL_MEM_FENCE);
    return found;
}

float error_of(Constraint own, float8 fit) {
    float2 off = own.flow - motion_at(fit, own.place);
    return own.xx * off.x * off.x + 2 * own.xy * off.x * off.y + (2 - own.xx) * off.y * off.y;
}

// Places count from an origin among them, which keeps the sums well within a float's precision.
void add_constraint(float *sums, Constraint own, float weight, float2 origin) {
    float x = own.place.x - origin.x, y = own.place.y - origin.y, yy = 2 - own.xx;
    float moments[MOMENTS] = {1, x, y, x * x, x * y, y * y};
    for (int i = 0; i < MOMENTS; i++) {
        sums[i] += weight * own.xx * moments[i];
        sums[MOMENTS + i] += weight * own.xy * moments[i];
        sums[2 * MOMENTS + i] += weight * yy * moments[i];
    }
    for (int i = 0; i < 3; i++) {
        sums[3 * MOMENTS + i] += weight * (own.xx * own.flow.x + own.xy * own.flow.y) * moments[i];
        sums[3 * MOMENTS + 3 + i] += weight * (own.xy * own.flow.x + yy * own.flow.y) * moments[i];
    }
}

// By Gauss-Jordan elimination. The slopes are limited, and the motion at the matches' centroid is kept.
float8 solve(local const float *sums, float2 origin) {
    float rows[6][7];
    for (int row = 0; row < 6; row++) {
        for (int column = 0; column < 6; column++) {
            int a = row % 3, b = column % 3;
            rows[row][column] = sums[(row / 3 + column / 3) * MOMENTS + a + b + (a > 0 && b > 0)];
        }
        rows[row][row] += row % 3 == 0 ? 0 : SLOPE_RIDGE * sums[row / 3 * 2 * MOMENTS];
        rows[row][6] = sums[3 * MOMENTS + row];
    }
    for (int pivot = 0; pivot < 6; pivot++) {
        for (int row = 0; row < 6; row++) {
            float factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
            for (int column = pivot; column < 7; column++) {
                rows[row][column] -= factor * rows[pivot][column];
            }
        }
    }
    float8 fit = (float8) (rows[0][6] / rows[0][0], rows[1][6] / rows[1][1], rows[2][6] / rows[2][2],
                           rows[3][6] / rows[3][3], rows[4][6] / rows[4][4], rows[5][6] / rows[5][5], 0, 0);
    local const float *vv = sums + 2 * MOMENTS;
    float2 centroid = (float2) (sums[1] + vv[1], sums[2] + vv[2]) / (sums[0] + vv[0]);
    float8 limited = clamp(fit, -STEEPEST, STEEPEST);
    limited.s03 = motion_at(fit, centroid);
    limited.s03 = motion_at(limited, -centroid - origin);
    return limited;
}

bool has_settled(float8 change, float2 size) {
    float2 shift = fabs(motion_at(change, size / 2));
    float2 slopes = size * (fabs(change.s12) + fabs(change.s45));
    return shift.x + shift.y + (slopes.x + slopes.y) / 2 < SETTLED;
}

// The start stands in where nothing was matched, and its last two values are passed on.
kernel void fit_affine(global const float *matches, int2 nodes, global const float8 *start, global float8 *dominant) {
    local int found[GROUP], chosen[MOST_CHOSEN];
    local float values[MOST_CHOSEN], partial[SUMS * GROUP], totals[SUMS], result;
    int item = get_local_id(0), all = nodes.x * nodes.y;
    int count = choose(matches + WARP_ERROR * all, all, found, chosen);
    float2 size = centre_of(nodes.x, nodes.y);
    float8 fit = 0;
    for (int axis = U; axis <= V; axis++) {
        for (int i = item; i < count; i += GROUP) {
            values[i] = matches[axis * all + chosen[i]];
        }
        fit.s0 = fit.s3;
        fit.s3 = quantile(values, count, 0.5f, &result);
    }
    // Once it has settled, the rounds run over no matches: not every compiler can leave a loop of barriers early.
    int used = count;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = item; i < used; i += GROUP) {
            values[i] = error_of(constraint_of(matches, nodes, chosen[i]), fit);
        }
        float scale = 2 * quantile(values, used, INLIERS, &result) + LEAST_SCALE;
        float sums[SUMS];
        for (int s = 0; s < SUMS; s++) {
            sums[s] = 0;
        }
        for (int i = item; i < used; i += GROUP) {
            Constraint own = constraint_of(matches, nodes, chosen[i]);
            float agreement = scale / (scale + values[i]);
            add_constraint(sums, own, agreement * agreement * own.confidence, size / 2);
        }
        for (int s = 0; s < SUMS; s++) {
            partial[s * GROUP + item] = sums[s];
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        for (int s = item; s < SUMS; s += GROUP) {
            float total = 0;
            for (int other = 0; other < GROUP; other++) {
                total += partial[s * GROUP + other];
            }
            totals[s] = total;
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        if (used > 0) {
            float8 last = fit;
            fit = solve(totals, size / 2);
            used = has_settled(fit - last, size) ? 0 : used;
        }
    }
    if (item == 0) {
        fit.s67 = (*start).s67;
        *dominant = count > 0 ? fit : *start;
    }
}
