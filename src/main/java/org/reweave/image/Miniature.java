package org.reweave.image;

/**
 * A frame's colour channels, all on one grid of cells of 2^shift pixels. Pixels past the last whole cell are left out.
 */
public record Miniature(int shift, FloatPlane[] channels) {
    public Miniature(VideoFormat format, int shift) {
        this(shift, FloatPlane.several(format.layout().model().channels()));
    }

    /** The least shift, and none below chroma's, that leaves at most so many cells. */
    public static int shiftFor(VideoFormat format, double pixels, int mostCells) {
        int shift = Math.max(format.layout().chromaShiftX(), format.layout().chromaShiftY());
        while (Math.scalb(pixels, -2 * shift) > mostCells && Math.min(format.width(), format.height()) >> shift > 16) {
            shift++;
        }
        return shift;
    }

    public Miniature read(Frame frame) {
        PixelLayout layout = frame.format().layout();
        Rect whole = Rect.ofSize(frame.format().width() >> shift, frame.format().height() >> shift)
                .finer(shift, shift);
        for (int c = 0; c < channels.length; c++) {
            frame.plane(c)
                    .view(frame.inPlane(c, whole))
                    .shrink(shift - layout.shiftX(c), shift - layout.shiftY(c), channels[c]);
        }
        return this;
    }

    public Rect bounds() {
        return Rect.ofSize(channels[0].width(), channels[0].height());
    }

    /**
     * Adds cells, which lie at an offset in this grid, to a mask of whole frames. The last cells reach the frame's
     * edge.
     */
    public void enlarge(Mask cells, Rect place, Mask into) {
        Rect grid = bounds();
        cells.forEachRun((y, from, to) -> {
            int right = place.x() + to;
            int bottom = place.y() + y + 1;
            into.add(Rect.between(
                            place.x() + from,
                            bottom - 1,
                            right == grid.width() ? right + 1 : right,
                            bottom == grid.height() ? bottom + 1 : bottom)
                    .finer(shift, shift));
        });
    }
}
