package org.reweave.edit.preview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PackedMask;
import org.reweave.image.Plane;
import org.reweave.image.Rect;

/** A frame's result, as the tiles in which it differs from the input. */
record Patch(Fidelity fidelity, PackedMask hole, List<Tile> tiles) {
    /** In pixels. Smaller ones follow a hole more closely, and are more to keep. */
    private static final int TILE = 32;

    /** What the objects of a tile take besides its samples. */
    private static final int TILE_BYTES = 300;

    /** Tiles that lie side by side. */
    record Tile(Rect place, Frame pixels) {}

    static Patch between(Frame input, Frame result, Mask hole, Fidelity fidelity) {
        Rect bounds = input.format().bounds();
        List<Tile> tiles = new ArrayList<>();
        for (int y = 0; y < bounds.height(); y += TILE) {
            Rect row = new Rect(0, y, bounds.width(), TILE).intersect(bounds);
            Rect run = Rect.EMPTY;
            for (int x = differ(input, result, row) ? 0 : Integer.MAX_VALUE; x < bounds.width() + TILE; x += TILE) {
                Rect tile = new Rect(x, y, TILE, TILE).intersect(bounds);
                if (differ(input, result, tile)) {
                    run = run.union(tile);
                } else if (!run.isEmpty()) {
                    tiles.add(new Tile(run, result.crop(run)));
                    run = Rect.EMPTY;
                }
            }
        }
        return new Patch(fidelity, PackedMask.of(hole), tiles);
    }

    private static boolean differ(Frame one, Frame other, Rect pixels) {
        for (int p = 0; p < one.planeCount(); p++) {
            Plane plane = one.plane(p);
            Rect part = one.inPlane(p, pixels);
            for (int y = part.y(); y < part.bottom(); y++) {
                int from = plane.indexOf(part.x(), y);
                int to = plane.indexOf(part.right(), y);
                if (!Arrays.equals(plane.bytes(), from, to, other.plane(p).bytes(), from, to)) {
                    return true;
                }
            }
        }
        return false;
    }

    void applyTo(Frame input) {
        for (Tile tile : tiles) {
            for (int p = 0; p < input.planeCount(); p++) {
                input.plane(p).view(input.inPlane(p, tile.place)).copyFrom(tile.pixels.plane(p));
            }
        }
    }

    long bytes() {
        return TILE_BYTES
                + tiles.stream()
                        .mapToLong(
                                tile -> TILE_BYTES + (long) tile.pixels.format().frameBytes())
                        .sum();
    }
}
