// The steps of CandidateFusion. Where layers of work items are several, each has one plane.

// Without a future, its uncertainty is not read.
kernel void find_unseen(global float *past, global const float *future, int has_future, global const float *harmonic,
                        global const uchar *unknown, int4 extent, float degraded, int has_boundary,
                        global float *taken, global uchar *unseen) {
    Sample own = own_sample(extent);
    if (!own.inside) {
        return;
    }
    float uncertainty = past[own.at], limit = fmin(degraded * harmonic[own.at], MISSING);
    bool lacks = unknown[own.at] && uncertainty >= limit;
    bool takes = lacks && has_future && future[own.at] < min(uncertainty, MISSING);
    if (takes) {
        uncertainty = future[own.at];
        lacks = uncertainty >= limit;
    }
    past[own.at] = !lacks ? uncertainty : has_boundary ? min(uncertainty, DEGRADED * harmonic[own.at]) : MISSING;
    taken[own.at] = takes;
    unseen[own.at] = lacks;
}

// The future's share in the samples that were taken from it, and less around them.
kernel void take_future(global const float *taken, global const float *cells, global const float *future_uncertainty,
                        global const float *future, global const uchar *unknown, int4 extent, global float *past) {
    Sample own = own_sample(extent);
    if (own.inside && unknown[own.at]) {
        float share = taken[own.pixel];
        if (share == 0 && future_uncertainty[own.pixel] < MISSING) {
            share = min(1.0f, 2 * from_cells(cells, extent, 0, own.pixel % extent.x, own.pixel / extent.x));
        }
        past[own.at] += share * (future[own.at] - past[own.at]);
    }
}

// Gives two planes to be smoothed within the holes: the future's share, and how far it has faded in.
kernel void weigh_future(global const float *past, global const float *future, global const float *harmonic,
                         global const uchar *unknown, int4 extent, global float *shares, global uchar *outside) {
    Sample own = own_sample(extent);
    if (own.inside) {
        int area = extent.x * extent.y;
        float most = MOST_UNCERTAINTY * harmonic[own.at];
        float ratio = (min(future[own.at], most) + LEAST_UNCERTAINTY) / (min(past[own.at], most) + LEAST_UNCERTAINTY);
        shares[own.at] = 1 / (1 + ratio * ratio);
        shares[area + own.at] = future[FADE_IN * area + own.at];
        outside[own.at] = outside[area + own.at] = !unknown[own.at];
    }
}

kernel void fuse_future(global const float *cells, global const float *future_uncertainty, global const float *future,
                        global const uchar *unknown, int4 extent, global float *past) {
    Sample own = own_sample(extent);
    if (own.inside && unknown[own.at]) {
        int x = own.pixel % extent.x, y = own.pixel / extent.x;
        float fade_in = min(2 * from_cells(cells, extent.xyxy, 1, x, y) - 1, MISSING - future_uncertainty[own.pixel]);
        float share = from_cells(cells, extent.xyxy, 0, x, y) * clamp(fade_in, 0.0f, 1.0f);
        past[own.at] += share * (future[own.at] - past[own.at]);
    }
}
