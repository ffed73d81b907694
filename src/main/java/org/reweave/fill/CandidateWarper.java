package org.reweave.fill;

import java.nio.FloatBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.reweave.compute.BorrowedArrays;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Extent;
import org.reweave.compute.Kernels;
import org.reweave.compute.Launcher;
import org.reweave.compute.Points;
import org.reweave.compute.Resident;
import org.reweave.compute.Shader;
import org.reweave.compute.Warp;
import org.reweave.compute.WorkRange;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;

/** Draws a candidate's planes as its {@link WarpPlan} says. They are NaN where that has no pixel. For one thread. */
final class CandidateWarper {
    static final Shader SHADER = Shader.of("propagation.cl");

    /** The pixels of a row that a sample goes with, for each shift of chroma. */
    private static final int[] COSITED = {0xFF, 0x55, 0x11};

    private final PixelLayout layout;
    private final ComputeDevice device;
    private final Warp warp;
    private final Points points = new Points();
    private final BorrowedArrays rows = new BorrowedArrays();
    private final Map<Warp.Filter, Resident<float[]>> cubics = new EnumMap<>(Warp.Filter.class);

    CandidateWarper(PixelLayout layout, Kernels kernels) {
        this.layout = layout;
        device = kernels.device();
        warp = kernels.warp();
        Stream.of(Warp.Filter.values()).forEach(filter -> cubics.put(filter, Resident.of(filter.cubics())));
    }

    void draw(FillCandidate candidate) {
        device.runAlone(() -> drawOnCpu(candidate), launcher -> launch(launcher, candidate));
    }

    private void drawOnCpu(FillCandidate candidate) {
        FloatPlane[] planes = candidate.planes.overwrite();
        for (int p = 0; p < planes.length; p++) {
            planes[p].fill(Float.NaN);
            for (WarpPlan.Batch batch : candidate.plan.batches) {
                Plane source = batch.source().frame().plane(p);
                findPoints(candidate.plan, batch, layout.shiftX(p), layout.shiftY(p));
                warp.sample(
                        source,
                        layout.shiftX(p) + layout.shiftY(p) == 0 ? Warp.Filter.SHARP : batch.chromaFilter(),
                        points);
                store(candidate.plan, batch, p, planes[p]);
            }
        }
    }

    private static int cositedOf(float[] rows, int at, int shiftX, int shiftY) {
        return ((int) rows[at + WarpPlan.ROW] & ((1 << shiftY) - 1)) == 0
                ? (int) rows[at + WarpPlan.PIXELS] & COSITED[shiftX]
                : 0;
    }

    /** Before a fixed camera, most rows lie on the source's own samples, and need no filter. */
    private static boolean isOnSamples(float[] rows, int at, float x, float y) {
        return rows[at + WarpPlan.STEP_X] == 1
                && rows[at + WarpPlan.STEP_Y] == 0
                && x >= 0
                && x == Math.floor(x)
                && y == Math.floor(y);
    }

    private void findPoints(WarpPlan plan, WarpPlan.Batch batch, int shiftX, int shiftY) {
        float[] all = plan.values();
        float scaleX = Math.scalb(1f, -shiftX);
        float scaleY = Math.scalb(1f, -shiftY);
        points.clear();
        for (int at = batch.from(); at < batch.to(); at += plan.depth) {
            float x = all[at + WarpPlan.X] * scaleX;
            float y = all[at + WarpPlan.Y] * scaleY;
            if (!isOnSamples(all, at, x, y)) {
                points.addAlong(
                        cositedOf(all, at, shiftX, shiftY),
                        x,
                        y,
                        all[at + WarpPlan.STEP_X] * scaleX,
                        all[at + WarpPlan.STEP_Y] * scaleY);
            }
        }
    }

    private void store(WarpPlan plan, WarpPlan.Batch batch, int plane, FloatPlane into) {
        Plane source = batch.source().frame().plane(plane);
        int shiftX = layout.shiftX(plane);
        int shiftY = layout.shiftY(plane);
        float scaleX = Math.scalb(1f, -shiftX);
        float scaleY = Math.scalb(1f, -shiftY);
        float[] all = plan.values();
        float[] warped = points.values();
        float[] candidate = into.data();
        for (int at = batch.from(), point = 0; at < batch.to(); at += plan.depth) {
            int start = ((int) all[at + WarpPlan.ROW] >> shiftY) * into.width()
                    + ((int) all[at + WarpPlan.COLUMN] >> shiftX);
            float gain = all[at + WarpPlan.GAIN];
            float offset = all[at + WarpPlan.OFFSETS + 2 * plane];
            float slope = all[at + WarpPlan.OFFSETS + 2 * plane + 1];
            float x = all[at + WarpPlan.X] * scaleX;
            float y = all[at + WarpPlan.Y] * scaleY;
            boolean onSamples = isOnSamples(all, at, x, y);
            for (int rest = cositedOf(all, at, shiftX, shiftY); rest != 0; rest &= rest - 1) {
                int pixel = Integer.numberOfTrailingZeros(rest);
                float value = onSamples ? source.getWorking((int) x + (pixel >> shiftX), (int) y) : warped[point++];
                candidate[start + (pixel >> shiftX)] = value * gain + (offset + slope * Levels.of(pixel));
            }
        }
    }

    private void launch(Launcher launcher, FillCandidate candidate) {
        WarpPlan plan = candidate.plan;
        Extent extent = candidate.extent();
        int[] shift = {layout.chromaShiftX(), layout.chromaShiftY()};
        launcher.launch(
                SHADER, "clear_candidate", WorkRange.items(extent.samples()), candidate.planes.out(), extent.samples());
        rows.of(FloatBuffer.wrap(plan.values(), 0, plan.end()));
        for (WarpPlan.Batch batch : plan.batches) {
            int count = (batch.to() - batch.from()) / plan.depth;
            Rect reach = plan.reachOf(batch).grow(Warp.TAPS << Math.max(shift[0], shift[1]));
            launcher.launch(
                    SHADER,
                    "warp_rows",
                    WorkRange.items(Byte.SIZE * count).times(extent.planes()),
                    batch.source().within(reach),
                    batch.source().extent(),
                    layout.depth(),
                    shift,
                    cubicsOf(Warp.Filter.SHARP),
                    cubicsOf(batch.chromaFilter()),
                    rows.in(),
                    batch.from(),
                    plan.depth,
                    count,
                    candidate.planes.inOut(),
                    extent);
        }
    }

    private Launcher.Argument cubicsOf(Warp.Filter filter) {
        return Objects.requireNonNull(cubics.get(filter)).in();
    }
}
