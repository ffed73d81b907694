package org.reweave.sparse.temporal;

import java.util.IdentityHashMap;
import org.reweave.compute.Resample;
import org.reweave.image.Grid;

/** The part of a grid on the canvas that the frame shows. */
final class Cutout {
    private final Mosaic mosaic;
    private final Resample resample;
    private final IdentityHashMap<Grid, Grid> parts = new IdentityHashMap<>();

    Cutout(Mosaic mosaic, Resample resample) {
        this.mosaic = mosaic;
        this.resample = resample;
    }

    /** The result is valid until the same grid is asked for again. */
    Grid of(Grid whole) {
        Grid part = parts.computeIfAbsent(whole, grid -> new Grid(mosaic.frame(), grid.shiftX(), grid.shiftY()));
        resample.apply(whole.plane(), Mosaic.inCells(mosaic.view(), whole), part.plane());
        return part;
    }
}
