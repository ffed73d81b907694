// The steps of SteeringWindows, SteeredFilter and KernelRegression, on the sums of gather.cl.
// The size is the picture's in cells. The sums and the pilot have a margin around that.

kernel void blur_columns(global const int4 *sums, int2 padded, constant float *taps, int radius,
                         global float2 *blurred) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x < padded.x && y < padded.y) {
        float2 sum = 0;
        for (int row = max(0, y - radius); row <= min(padded.y - 1, y + radius); row++) {
            sum += convert_float2(sums[row * padded.x + x].xy) * taps[row - y + radius];
        }
        blurred[y * padded.x + x] = sum;
    }
}

// The pilot's weight and value at a cell.
float2 pilot_at(global const float2 *columns, int2 padded, constant float *taps, int radius, int x, int y) {
    float2 sum = 0;
    for (int column = max(0, x - radius); column <= min(padded.x - 1, x + radius); column++) {
        sum += columns[y * padded.x + column] * taps[column - x + radius];
    }
    return (float2) (sum.x, sum.y / sum.x);
}

// For each window of 2×2 cells: xx, xy and yy of the structure tensor, and the density.
kernel void multiply_gradients(global const float2 *columns, int2 size, int margin, constant float *taps, int radius,
                               global float4 *tensors) {
    int x = get_global_id(0), y = get_global_id(1);
    int2 windows = (size + 1) / 2;
    if (x >= windows.x || y >= windows.y) {
        return;
    }
    float2 four[4];
    for (int i = 0; i < 4; i++) {
        four[i] = pilot_at(columns, size + 2 * margin, taps, radius, margin + 2 * x + i % 2, margin + 2 * y + i / 2);
    }
    float falling = four[3].y - four[0].y, rising = four[1].y - four[2].y;
    float across = 0.5f * (falling + rising), down = 0.5f * (falling - rising);
    tensors[y * windows.x + x] = (float4) (across * across, across * down, down * down, four[0].x + four[3].x);
}

// One group finds how many frames' worth of samples the sums hold.
kernel void count_frames(global const float4 *tensors, int count, float one_frame, global float *frames) {
    local float tree[GROUP];
    float sum = 0;
    for (int i = get_local_id(0); i < count; i += GROUP) {
        sum += tensors[i].w;
    }
    sum = group_sum(sum, tree);
    if (get_local_id(0) == 0) {
        *frames = sum / count / one_frame;
    }
}

// Passes of a BinomialBlur that each hold the edge are one wider blur that mirrors it.
int mirrored(int index, int length) {
    int phase = (index % (2 * length) + 2 * length) % (2 * length);
    return phase < length ? phase : 2 * length - 1 - phase;
}

kernel void shape_windows(global const float4 *tensors, int2 windows, constant float *taps, int radius, float faint,
                          float one_frame, global float4 *shapes) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= windows.x || y >= windows.y) {
        return;
    }
    float4 pooled = 0;
    for (int j = -radius; j <= radius; j++) {
        global const float4 *row = tensors + mirrored(y + j, windows.y) * windows.x;
        for (int i = -radius; i <= radius; i++) {
            pooled += taps[j + radius] * taps[i + radius] * row[mirrored(x + i, windows.x)];
        }
    }
    float added = faint + ROUNDING * (pooled.x + pooled.z), first = pooled.x + added, second = pooled.z + added;
    float sharpness = pooled.w * pooled.w / (pooled.w + ALIASING * one_frame);
    shapes[y * windows.x + x] =
        (float4) (first, 2 * pooled.y, second, 0) * (UNIT * sharpness / (0.5f * (first + second)));
}

// With few frames, windows reach as far as the margin.
kernel void steered_filter(global const int4 *sums, int2 size, int margin, global const float4 *shapes,
                           int usual_radius, global const float *frames, global float4 *picture) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= size.x || y >= size.y) {
        return;
    }
    int stride = size.x + 2 * margin, radius = *frames < FEW_FRAMES ? margin : usual_radius;
    global const int4 *centre = sums + (y + margin) * stride + x + margin;
    float4 shape = shapes[y / 2 * ((size.x + 1) / 2) + x / 2], total = convert_float4(*centre);
    for (int j = 0; j <= radius; j++) {
        for (int i = j == 0 ? 1 : -radius; i <= radius; i++) {
            float base = fmax(0.0f, 1 - (shape.x * (i * i) + shape.y * (i * j) + shape.z * (j * j)));
            float square = base * base, tap = square * square * (square * square);
            total += tap * (convert_float4(centre[j * stride + i]) + convert_float4(centre[-j * stride - i]));
        }
    }
    picture[y * size.x + x] = total.yzwx / total.x;
}

// Parts the channels into planes. Each has its own amount, which the fewest frames lessen.
kernel void sharpen(global const float4 *picture, int2 size, global const float *frames, float4 amounts, int channels,
                    global float *planes) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= size.x || y >= size.y) {
        return;
    }
    float4 smooth = 0, own = picture[y * size.x + x];
    for (int j = -1; j <= 1; j++) {
        for (int i = -1; i <= 1; i++) {
            float4 other = picture[clamp(y + j, 0, size.y - 1) * size.x + clamp(x + i, 0, size.x - 1)];
            smooth += (2 - i * i) * (2 - j * j) / 16.0f * other;
        }
    }
    own = clamp(own + amounts * max(0.0f, 1 - 1 / *frames) * (own - smooth), 0.0f, 255.0f);
    for (int c = 0; c < channels; c++) {
        planes[(c * size.y + y) * size.x + x] = c == 0 ? own.x : c == 1 ? own.y : own.z;
    }
}
