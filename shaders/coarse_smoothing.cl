// Makes the cells that cells.cl reads.

// The mean of each cell's known samples. Without a mask, all are known.
kernel void average_cells(global const float *values, global const uchar *unknown, int masked, int4 extent,
                          global float *means, global uchar *empty) {
    Sample cell = own_sample(coarser(extent, CELL_SHIFT));
    if (!cell.inside) {
        return;
    }
    Plane own = plane_of(extent, cell.plane);
    float sum = 0;
    int count = 0;
    for (int y = cell.y << CELL_SHIFT; y < min(own.height, (cell.y + 1) << CELL_SHIFT); y++) {
        for (int x = cell.x << CELL_SHIFT; x < min(own.width, (cell.x + 1) << CELL_SHIFT); x++) {
            int at = own.start + y * own.width + x;
            if (!masked || !unknown[at]) {
                sum += values[at];
                count++;
            }
        }
    }
    means[cell.at] = sum / max(1, count);
    empty[cell.at] = count == 0;
}

kernel void smooth_cells(global const float *means, int4 cells, constant float *taps, int radius,
                         global float *smooth) {
    Sample cell = own_sample(cells);
    if (cell.inside) {
        smooth[cell.at] = mean_around(means, plane_of(cells, cell.plane), cell.x, cell.y, taps, radius);
    }
}
