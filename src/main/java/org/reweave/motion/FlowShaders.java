package org.reweave.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.compute.BorrowedArrays;
import org.reweave.compute.Extent;
import org.reweave.compute.HarmonicFillShaders;
import org.reweave.compute.Launcher;
import org.reweave.compute.Matches;
import org.reweave.compute.PatchFlow;
import org.reweave.compute.Resident;
import org.reweave.compute.Scratch;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

/** All levels of an {@link OpticalFlowEstimator} on a device: the pictures go up, and one read brings the result. */
final class FlowShaders {
    private static final Shader SHADER = AffineFit.definedIn(FlowCompletion.definedIn(
            PatchFlow.definedIn(Shader.of("patch_flow.cl", "flow_levels.cl", "affine_fit.cl"))));

    /** An affine motion, and how much further the second picture's part lies. */
    private static final int MOTION_VALUES = 8;

    private final BorrowedArrays pictures = new BorrowedArrays();
    private final Resident<float[]> dominant = Resident.of(new float[MOTION_VALUES]);
    private final Resident<float[]> taps = Resident.of(FlowCompletion.POOLING);
    private final Resident<Matches> matches;
    private final Resident<FlowField> flow;
    private final HarmonicFillShaders harmonicFill = new HarmonicFillShaders();
    private final Scratch levels = new Scratch();
    private final Scratch start = new Scratch();
    private final Scratch guess = new Scratch();
    private final Scratch pooled = new Scratch();
    private final Scratch unmatched = new Scratch();

    /** Both pictures of a level lie in some memory, from a first value on. */
    private record Level(Launcher.Argument memory, int first, Rect size) {}

    FlowShaders(Matches matches, FlowField flow) {
        this.matches = Resident.ofPlanes(matches, Matches::planes);
        this.flow = Resident.ofPlanes(flow, own -> new FloatPlane[] {own.u(), own.v()});
    }

    /** Sets the matches and the rest of the flow, through so many coarser levels. */
    PartMotion estimate(Launcher launcher, FloatPlane from, FloatPlane to, AffineMotion expected, Rect part, int top) {
        List<Level> pyramid = buildPyramids(launcher, from, to, top);
        System.arraycopy(expected.finer(-top - 1).toVector(), 0, dominant.overwrite(), 0, MOTION_VALUES);
        int[] nodes = {0, 0};
        for (int level = top; level >= 0; level--) {
            nodes = refine(launcher, pyramid.get(level), level == 0 ? part : pyramid.get(level).size, nodes);
        }
        Resident.fetch(List.of(dominant, matches, flow));
        float[] found = dominant.read();
        return new PartMotion(AffineMotion.of(found), (int) found[6], (int) found[7]);
    }

    private List<Level> buildPyramids(Launcher launcher, FloatPlane from, FloatPlane to, int top) {
        List<Level> pyramid = new ArrayList<>(
                List.of(new Level(pictures.of(from, to).in(), 0, Rect.ofSize(from.width(), from.height()))));
        int values = 0;
        for (int level = 1; level <= top; level++) {
            pyramid.add(new Level(levels, values, Rect.ofSize(from.width() >> level, from.height() >> level)));
            values += 2 * pyramid.get(level).size.area();
        }
        if (top > 0) {
            Rect half = pyramid.get(1).size;
            launcher.launch(
                    SHADER,
                    "halve",
                    WorkRange.pixels(half.width(), half.height()).times(2),
                    pictures.in(),
                    sizeOf(pyramid.get(0).size),
                    levels.words(values));
        }
        if (top > 1) {
            launcher.launch(
                    SHADER,
                    "halve_small_levels",
                    WorkRange.groups(1).times(2),
                    levels,
                    sizeOf(pyramid.get(1).size),
                    top - 1);
        }
        return pyramid;
    }

    private static int[] sizeOf(Rect rect) {
        return new int[] {rect.width(), rect.height()};
    }

    /** Takes how many nodes the level above has each way, and returns this one's. */
    private int[] refine(Launcher launcher, Level level, Rect part, int[] above) {
        Extent field = Extent.of(PatchFlow.nodes(part.width()), PatchFlow.nodes(part.height()), 2);
        int[] nodes = {field.width(), field.height()};
        int[] rect = {part.x(), part.y(), part.width(), part.height()};
        WorkRange each = WorkRange.pixels(field.first());
        launcher.launch(
                SHADER,
                "guess_from_coarser",
                each,
                dominant.in(),
                above[0] == 0 ? dominant.in() : flow.in(),
                above,
                sizeOf(level.size),
                rect,
                nodes,
                start.words(MOTION_VALUES),
                guess.words(field.samples()));
        Stream.of(matches.overwrite().planes()).forEach(plane -> plane.reshape(field.width(), field.height()));
        flow.overwrite().reshape(field.width(), field.height());
        launcher.launch(
                SHADER,
                "match",
                each,
                level.memory,
                level.first,
                sizeOf(level.size),
                rect,
                start,
                guess,
                nodes,
                matches.out());
        launcher.launch(SHADER, "fit_affine", WorkRange.groups(1), matches.in(), nodes, start, dominant.out());
        complete(launcher, field);
        return nodes;
    }

    /** As {@link FlowCompletion} does. */
    private void complete(Launcher launcher, Extent field) {
        pool(launcher, field, 0, guess, pooled.words(field.samples()));
        pool(launcher, field, FlowCompletion.STRICTNESS, pooled, flow.out());
        harmonicFill.fill(launcher, flow.inOut(), unmatched, field);
    }

    /** With no strictness, the earlier flow is not read. */
    private void pool(Launcher launcher, Extent field, float strictness, Scratch earlier, Launcher.Argument into) {
        launcher.launch(
                SHADER,
                "pool_matches",
                WorkRange.pixels(field.first()),
                matches.in(),
                new int[] {field.width(), field.height()},
                dominant.in(),
                taps.in(),
                FlowCompletion.POOLING.length / 2,
                strictness,
                earlier,
                into,
                unmatched.bytes(field.samples()));
    }
}
