package org.reweave.exemplar;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.reweave.compute.BorrowedArrays;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Dct;
import org.reweave.compute.DeviceException;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Launcher;
import org.reweave.compute.Resident;
import org.reweave.compute.Scratch;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.Rect;

/**
 * Kwok's method with its canvas, priorities and copies on a device. Patches that do not touch are filled in one batch,
 * and the host looks only now and then at how much is left. The CPU fills one patch after another. For one thread.
 */
final class BatchedFill implements FillLoop {
    static final int MOST_TARGETS = 16;

    /** As a share of the highest. Less makes larger batches, and lets flat ground grow where an edge is to run. */
    private static final float LEAST_PRIORITY = 0.75f;

    /** The targets of a batch have no more scores than this, which bounds the memory for a large photograph. */
    private static final int MOST_SCORES = 1 << 23;

    /** Batches between two waits. Those after the hole is filled do nothing, and cost their launches. */
    private static final int FEWEST_BATCHES = 8;

    private static final int MOST_BATCHES = 64;

    /** The first fields of {@code Batch} in {@code fill_front.cl}, and how many there are before its targets. */
    private static final int REMAINING = 0;

    private static final int COUNTERS = 3;

    private final SequentialFill plain;
    private final ComputeDevice device;
    private final int mostTargets;
    private final SearchArrayShaders searchArrays = new SearchArrayShaders();
    private final Resident<int[]> batch = Resident.of(new int[COUNTERS + MOST_TARGETS]);
    private final BorrowedArrays lab = new BorrowedArrays();
    private final BorrowedArrays confidence = new BorrowedArrays();
    private final BorrowedArrays unknown = new BorrowedArrays();
    private final BorrowedArrays corners = new BorrowedArrays();
    private final BorrowedArrays usable = new BorrowedArrays();
    private final BorrowedArrays basis = new BorrowedArrays();
    private final BorrowedArrays sources = new BorrowedArrays();
    private final Scratch front = new Scratch();
    private final Scratch queryKeys = new Scratch();
    private final Scratch queryValues = new Scratch();

    /** The plain fill is a {@link DctSearch} by {@link KnownPixelDistance}. With one target, the order is its own. */
    BatchedFill(SequentialFill plain, ComputeDevice device, int mostTargets) {
        this.plain = plain;
        this.device = device;
        this.mostTargets = mostTargets;
    }

    @Override
    public int margin(int patch) {
        return 0;
    }

    @Override
    public void fill(FillState state, Exemplars exemplars, DoubleConsumer progress) {
        device.runAlone(
                () -> plain.fill(state, exemplars, progress), launcher -> fill(launcher, state, exemplars, progress));
    }

    private void fill(Launcher launcher, FillState state, Exemplars all, DoubleConsumer progress) {
        int[] found = state.sourcePixels().clone();
        SearchArrayShaders.Source source = load(state, all, found);
        searchArrays.build(launcher, source);
        Rect hole = state.unknown().extent();
        int pixels = state.unknown().count();
        Arrays.fill(batch.overwrite(), 0);
        batch.overwrite()[REMAINING] = pixels;
        front.words(2L * pixels);
        long done = 0;
        for (int remaining = pixels; remaining > 0; remaining = fewerThan(remaining)) {
            Cancellation.check();
            progress.accept(1 - (double) remaining / pixels);
            long expected = done * remaining / Math.max(1, pixels - remaining);
            for (long i = Math.max(FEWEST_BATCHES, Math.min(MOST_BATCHES, expected)); i > 0; i--, done++) {
                fillBatch(launcher, source, hole);
            }
        }
        sources.fetch();
        state.copyAll(found);
        progress.accept(1);
    }

    /** Waits for how many pixels are left. */
    private int fewerThan(int before) {
        int remaining = batch.read()[REMAINING];
        if (remaining >= before) {
            throw new DeviceException("the OpenCL device fills no patch", null);
        }
        return remaining;
    }

    private SearchArrayShaders.Source load(FillState state, Exemplars all, int[] found) {
        Exemplars distinct = all.distinct();
        int side = all.patch();
        Dct transform = DctSearch.transformFor(side);
        byte[] isCorner = new byte[found.length];
        IntStream.of(all.corners()).forEach(corner -> isCorner[corner] = 1);
        usable.of(ByteBuffer.wrap(isCorner));
        confidence.of(state.confidence());
        unknown.of(ByteBuffer.wrap(state.unknown().data(), 0, found.length));
        sources.of(IntBuffer.wrap(found));
        Shader shader = Shader.of("search_arrays_build.cl", "fill_front.cl", "search_arrays_query.cl", "patch_copy.cl")
                .define("BLOCK", SearchArrayShaders.BLOCK)
                .define("PATCH", side)
                .define("CHANNELS", all.channels())
                .define("KEPT", transform.kept())
                .define("MOST_TARGETS", MOST_TARGETS)
                .define("LEAST_PRIORITY", LEAST_PRIORITY)
                .define("TIE_WEIGHT", KnownPixelDistance.TIE_WEIGHT);
        return new SearchArrayShaders.Source(
                plain.priority().definedIn(shader),
                distinct,
                transform,
                lab.of(state.lab()).in(),
                corners.of(IntBuffer.wrap(distinct.corners())).in(),
                basis.of(FloatBuffer.wrap(transform.basis())).in());
    }

    private void fillBatch(Launcher launcher, SearchArrayShaders.Source source, Rect hole) {
        Shader shader = source.shader();
        Exemplars exemplars = source.exemplars();
        int[] size = {exemplars.width(), exemplars.height()};
        int targets = Math.max(1, Math.min(mostTargets, MOST_SCORES / exemplars.count()));
        long slots = (long) targets * source.slots();
        launcher.launch(
                shader,
                "list_front",
                WorkRange.pixels(hole.width(), hole.height()),
                lab.in(),
                confidence.in(),
                unknown.in(),
                size,
                new int[] {hole.x(), hole.y(), hole.width(), hole.height()},
                batch.inOut(),
                front);
        launcher.launch(
                shader, "choose_targets", WorkRange.groups(1), front, exemplars.width(), targets, batch.inOut());
        launcher.launch(
                shader,
                "transform_targets",
                WorkRange.groups(exemplars.channels()).times(targets),
                lab.in(),
                unknown.in(),
                size,
                batch.in(),
                basis.in(),
                Dct.NEGLIGIBLE,
                queryKeys.words(slots),
                queryValues.words(slots));
        Launcher.Argument shortlists =
                searchArrays.shortlist(launcher, source, queryKeys, queryValues, batch.in(), targets);
        launcher.launch(
                shader,
                "copy_best",
                WorkRange.groups(1).times(targets),
                lab.inOut(),
                confidence.inOut(),
                unknown.inOut(),
                size,
                corners.in(),
                usable.in(),
                shortlists,
                DctSearch.rerankedOf(exemplars),
                batch.inOut(),
                sources.inOut());
    }
}
