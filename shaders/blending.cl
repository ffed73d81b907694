// The steps of PoissonBlender and UncertaintyFade. Each layer of work items has one plane.

// The squares are of the first plane's errors.
kernel void measure_boundary(global const float *candidate, global const float *seen, global const uchar *unknown,
                             int4 extent, global float *errors, global uchar *unmeasured, global float *squares,
                             global float *limited) {
    Sample own = own_sample(extent);
    if (!own.inside) {
        return;
    }
    float error = seen[own.at] - candidate[own.at];
    errors[own.at] = error;
    unmeasured[own.at] = unknown[own.at] || isnan(candidate[own.at]);
    limited[own.at] = fmax(-MOST_ILLUMINATION, fmin(MOST_ILLUMINATION, error));
    if (own.plane == 0) {
        squares[own.at] = error * error;
    }
}

kernel void add_boundary_uncertainty(global const float *cells, int4 extent, global float *uncertainty) {
    Sample own = own_sample(extent);
    if (own.inside) {
        uncertainty[own.at] += BOUNDARY_UNCERTAINTY * from_cells(cells, extent, 0, own.x, own.y);
    }
}

kernel void confine_to_seam(global const float *limited_cells, global const uchar *unknown, global const float *depths,
                            int4 extent, global float *errors) {
    Sample own = own_sample(extent);
    if (own.inside && unknown[own.at]) {
        float small = from_cells(limited_cells, extent, own.plane, own.x, own.y), depth = depths[own.pixel] / SEAM;
        errors[own.at] = small + (errors[own.at] - small) / (1 + depth * depth);
    }
}

kernel void correct(global const float *candidate, global const float *errors, global const float *seen, int4 extent,
                    global float *corrected) {
    Sample own = own_sample(extent);
    if (own.inside) {
        corrected[own.at] = isnan(candidate[own.at]) ? seen[own.at] : candidate[own.at] + errors[own.at];
    }
}

float cube(float value) {
    return value * value * value;
}

// The shares that are kept of a pixel's low frequencies and of its detail.
float2 kept_shares(float uncertainty, float inherited, float harmonic) {
    if (uncertainty >= MISSING || uncertainty <= SURE * harmonic) {
        return 1;
    }
    float scale = 1 / (HALF_FADED * harmonic), before = cube(inherited * scale), now = cube(uncertainty * scale);
    float stale = max(0.0f, inherited * scale - STALE);
    return (float2) ((1 + before) / (1 + now) / (1 + stale / 2),
                     (cube(DETAIL_TOLERANCE) + before) / (cube(DETAIL_TOLERANCE) + now));
}

// The doubt is the harmonic fill's uncertainty, and then its roughness.
kernel void fade(global const float *corrected, global const float *uncertainty, global const float *smooth,
                 global const float *doubt, global const uchar *unknown, int4 extent, int has_chroma,
                 constant float *taps, int radius, global float *faded) {
    Sample own = own_sample(extent);
    if (!own.inside) {
        return;
    }
    int area = extent.x * extent.y;
    float value = corrected[own.at];
    float2 kept = kept_shares(uncertainty[own.pixel], uncertainty[INHERITED * area + own.pixel], doubt[own.pixel]);
    if (unknown[own.at] && unknown[own.pixel] && kept.x < 1) {
        float detail = 0, most = LIKELY_DETAIL * sqrt(doubt[area + own.pixel]) / (1 - kept.x);
        if (!has_chroma || own.plane == 0 || own.plane == 3) {
            detail = value - mean_around(corrected, plane_of(extent, own.plane), own.x, own.y, taps, radius);
        }
        value = smooth[own.at] + kept.x * (value - smooth[own.at])
            + (kept.y - kept.x) * fmin(fmax(detail, -most), most);
    }
    faded[own.at] = value;
}
