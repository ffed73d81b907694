package org.reweave.sparse.temporal;

import java.util.ArrayList;
import java.util.List;
import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/** Finds large motions roughly, from coarse to fine, between two frames' own blurred pictures. For one thread. */
final class PyramidFlow {
    /** In cells along the longer side. A smaller level shows too little to be aligned. */
    private static final int SMALLEST_LEVEL = 12;

    /** For a difference of one cell of a level. */
    private static final float SMOOTHNESS = 1;

    private static final float INERTIA = 0.01f;

    private final SampleSet cells;
    private final BinomialBlur blur = new BinomialBlur();
    private final List<Level> levels = new ArrayList<>();

    /** Blocks are two cells wide. */
    private record Level(Grid picture, Grid previous, BlockFlow flow, FlowSolver solver) {}

    /** For pictures on a grid of this shift. The finest level is half as fine. */
    PyramidFlow(Rect frame, int pictureShift) {
        cells = new SampleSet(frame);
        int side = Math.max(frame.width(), frame.height());
        for (int shift = pictureShift + 1; levels.isEmpty() || side >> shift >= SMALLEST_LEVEL; shift++) {
            FlowSolver.Weights weights =
                    new FlowSolver.Weights(Math.scalb(SMOOTHNESS, -2 * shift), Math.scalb(INERTIA, -2 * shift));
            levels.add(new Level(
                    new Grid(frame, shift),
                    new Grid(frame, shift),
                    new BlockFlow(frame, shift + 1),
                    new FlowSolver(frame, shift + 1, weights)));
        }
    }

    /** Takes the next frame's picture. */
    void advance(Grid picture) {
        Grid finer = picture;
        for (Level level : levels) {
            level.previous.plane().copyFrom(level.picture.plane());
            level.picture.resample(finer);
            finer = level.picture;
        }
        levels.forEach(level -> blur.apply(1, level.picture));
    }

    /** The two finest levels of the frame before, the coarser first. */
    List<Grid> previous() {
        return List.of(levels.get(Math.min(1, levels.size() - 1)).previous, levels.get(0).previous);
    }

    /** To the frame before, starting from the camera's motion. */
    void estimate(AffineMotion global, BlockFlow into) {
        BlockFlow coarser = levels.get(levels.size() - 1).flow.clear();
        coarser.add(global);
        for (int i = levels.size() - 1; i >= 0; i--) {
            Level level = levels.get(i);
            if (i < levels.size() - 1) {
                level.flow.resample(coarser);
            }
            level.solver.step(cells.load(level.picture), level.previous, level.flow);
            coarser = level.flow;
        }
        into.resample(coarser);
    }
}
