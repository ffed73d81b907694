package org.reweave.fill;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Kernels;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.image.Workspace;
import org.reweave.motion.FramePairMotion;
import org.reweave.motion.Layer;
import org.reweave.motion.LayeredMotion;
import org.reweave.motion.MaskedPicture;

/**
 * Propagates pixels into a hole: chains the flow from picture to picture until a pixel is visible, and samples it
 * there, once. A pixel that was resampled at every step would blur within a second. This is the propagation step of Xu,
 * Li, Zhou and Loy, "Deep Flow-Guided Video Inpainting" (2019), with no learned part. For one thread.
 */
final class FlowChainer {
    /** Pictures with more lines than this are chained in cells of 8 pixels, not 4, at a quarter of the cost. */
    static final int FINE_LINES = 600;

    /** The share of the lookahead, at its far end, over which pixels come in. */
    private static final float HORIZON = 0.25f;

    /** In flow steps. The nearest pictures have the least warp error, so none of them is skipped. */
    private static final int NEAR_STEPS = 4;

    private final CandidateWarper warper;
    private final int side;
    private final Trajectories trajectories;
    private final OcclusionCheck occlusion;

    // The cells that still have pixels to find, and those pixels as bits, eight to a row.
    private int[] cells = new int[0];
    private long[] wanted = new long[0];
    private int open;
    private int cornersAcross;

    private float fadeIn;

    FlowChainer(VideoFormat format, Kernels kernels) {
        PixelLayout layout = format.layout();
        side = Math.min(format.width(), format.height()) > FINE_LINES ? 8 : 4;
        trajectories = new Trajectories(layout.planes(), side);
        occlusion = new OcclusionCheck(trajectories, side);
        warper = new CandidateWarper(layout, kernels);
    }

    /** Samples the pictures since the reference frame, and takes the rest from that. */
    void chainBackward(
            HoleWindow holeWindow,
            IntFunction<MaskedPicture> pictures,
            int steps,
            ReferenceFrame reference,
            FillCandidate into) {
        begin(holeWindow, into);
        for (int step = 1;
                step <= steps && open > 0 && leadsOn(pictures.apply(1 - step).backward(), holeWindow, into);
                step++) {
            advance(pictures.apply(1 - step).backward().of(into.layer), step);
            sampleVisible(holeWindow, pictures.apply(-step), step == steps ? reference : null, into);
        }
        warper.draw(into);
    }

    /** There are fewer steps than the lookahead only near the end of the stream. */
    void chainForward(
            HoleWindow holeWindow, IntFunction<MaskedPicture> pictures, int steps, int lookahead, FillCandidate into) {
        begin(holeWindow, into);
        for (int step = 1;
                step <= steps && open > 0 && leadsOn(pictures.apply(step - 1).forward(), holeWindow, into);
                step++) {
            advance(pictures.apply(step - 1).forward().of(into.layer), step);
            fadeIn = Levels.min(1, 0.5f + 0.5f * (lookahead + 1 - step) / (1 + HORIZON * lookahead));
            if (step <= NEAR_STEPS
                    || step == steps
                    || isWorthSampling(pictures.apply(step), pictures.apply(step - 1))) {
                sampleVisible(holeWindow, pictures.apply(step), null, into);
            }
        }
        warper.draw(into);
    }

    /** Draws a candidate anew if a device has lost it. The pictures that it came from must still be there. */
    void recover(FillCandidate candidate) {
        candidate.uncertainty.recover();
        if (candidate.planes.recover()) {
            warper.draw(candidate);
        }
    }

    /** A front that is not around this hole any more cannot be followed, whatever passes another. */
    private static boolean leadsOn(LayeredMotion motion, HoleWindow holeWindow, FillCandidate candidate) {
        return candidate.layer == Layer.BACK
                ? !motion.isMissing()
                : motion.front().windowOver(holeWindow.window()).isPresent();
    }

    /** Where the holes stay as they were, every second picture shows nearly all that there is to see. */
    private static boolean isWorthSampling(MaskedPicture masked, MaskedPicture before) {
        return masked.number() % 2 == 0 || !masked.regions().equals(before.regions());
    }

    private void begin(HoleWindow holeWindow, FillCandidate into) {
        into.clear(holeWindow.window());
        Rect window = holeWindow.window();
        int across = (window.width() + side - 1) / side;
        int down = (window.height() + side - 1) / side;
        cornersAcross = across + 1;
        trajectories.start(window, across, down);
        int count = cornersAcross * down;
        cells = Workspace.atLeast(cells, count);
        wanted = wanted.length < count ? new long[cells.length] : wanted;
        Arrays.fill(wanted, 0, count, 0);
        holeWindow.soughtOf(into.layer).forEach(this::want);
        open = 0;
        for (int cell = 0; cell < count; cell++) {
            cells[open] = cell;
            open += wanted[cell] == 0 ? 0 : 1;
        }
    }

    private void want(int y, int from, int to) {
        int shift = Integer.numberOfTrailingZeros(side);
        for (int left = from & -side; left < to; left += side) {
            long pixels = (1L << Math.min(side, to - left)) - (1L << Math.max(0, from - left));
            wanted[(y >> shift) * cornersAcross + (left >> shift)] |= pixels << (Byte.SIZE * (y & (side - 1)));
        }
    }

    private void advance(FramePairMotion motion, int step) {
        Cancellation.check();
        for (int i = 0; i < open; i++) {
            trajectories.advance(cells[i], motion, step);
        }
    }

    private void sampleVisible(
            HoleWindow holeWindow, MaskedPicture masked, @Nullable ReferenceFrame reference, FillCandidate into) {
        int stillOpen = 0;
        for (int i = 0; i < open; i++) {
            int cell = cells[i];
            long likely = reference != null
                    ? wanted[cell]
                    : wanted[cell] & occlusion.likelyVisible(cell, masked.hiding(into.layer));
            if (likely != 0) {
                sampleCell(cell, likely, holeWindow.window(), masked, reference, into);
            }
            cells[stillOpen] = cell;
            stillOpen += wanted[cell] == 0 ? 0 : 1;
        }
        open = stillOpen;
        if (reference == null) {
            into.plan.takeFromMasked(masked.resident());
        } else {
            into.plan.takeFromFilled(reference.resident());
        }
    }

    private void sampleCell(
            int cell,
            long pixels,
            Rect window,
            MaskedPicture masked,
            @Nullable ReferenceFrame reference,
            FillCandidate into) {
        int left = side * (cell % cornersAcross);
        int top = side * (cell / cornersAcross);
        Trajectories.Cell trajectory = trajectories.cell(cell);
        for (int y = 0; y < side; y++) {
            int asked = (int) (pixels >>> (Byte.SIZE * y)) & 0xFF;
            if (asked != 0) {
                trajectory.seek(y);
                int first = (top + y) * window.width() + left;
                int known = OcclusionCheck.visibleInRow(
                        asked, trajectory, masked.hiding(into.layer), reference, fadeIn, into, first);
                wanted[cell] &= ~((long) known << (Byte.SIZE * y));
                if (into.layer == Layer.FRONT) {
                    // What lies beside the front only votes on its outline, and needs no value.
                    Mask front = reference == null ? masked.front() : reference.front;
                    known = masked.hasLayers() ? OcclusionCheck.endingIn(front, known, trajectory) : 0;
                    into.foundFront(first, known);
                }
                if (known != 0) {
                    into.plan.add(left, top + y, known, trajectory);
                }
            }
        }
    }
}
