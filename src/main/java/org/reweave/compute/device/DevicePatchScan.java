package org.reweave.compute.device;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.BorrowedArrays;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Exemplars;
import org.reweave.compute.Launcher;
import org.reweave.compute.PatchQuery;
import org.reweave.compute.PatchScan;
import org.reweave.compute.Resident;
import org.reweave.compute.Scratch;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;
import org.reweave.image.Rect;

/** One work item an exemplar; each group reduces to its best, and one more group to the best of those. */
final class DevicePatchScan implements PatchScan {
    private static final Shader SHADER = Shader.of("patch_scan.cl");

    private final ComputeDevice device;
    private final PatchScan cpu;
    private final BorrowedArrays features = new BorrowedArrays();
    private final BorrowedArrays corners = new BorrowedArrays();
    private final BorrowedArrays terms = new BorrowedArrays();
    private final Scratch groupBest = new Scratch();
    private final Resident<int[]> nearest = Resident.of(new int[1]);
    private @Nullable Exemplars loaded;

    DevicePatchScan(ComputeDevice device, PatchScan cpu) {
        this.device = device;
        this.cpu = cpu;
    }

    @Override
    public void load(Exemplars exemplars) {
        loaded = exemplars;
        cpu.load(exemplars);
        features.of(FloatBuffer.wrap(exemplars.features()));
        corners.of(IntBuffer.wrap(exemplars.corners()));
    }

    @Override
    public int nearest(PatchQuery query, Rect window) {
        device.runAlone(
                () -> nearest.overwrite()[0] = cpu.nearest(query, window), launcher -> scan(launcher, query, window));
        return nearest.read()[0];
    }

    private void scan(Launcher launcher, PatchQuery query, Rect window) {
        Exemplars exemplars = Objects.requireNonNull(loaded);
        int first = exemplars.firstFrom(0, window.y());
        int end = exemplars.firstFrom(0, window.bottom());
        if (first == end) {
            nearest.overwrite()[0] = NONE;
            return;
        }
        int groups = launcher.groupsFor(end - first);
        int count = query.terms();
        terms.of(
                IntBuffer.wrap(query.offsets(), 0, count),
                FloatBuffer.wrap(query.values(), 0, count),
                FloatBuffer.wrap(query.weights(), 0, count));
        launcher.launch(
                SHADER,
                "measure",
                WorkRange.groups(groups),
                features.in(),
                corners.in(),
                first,
                end,
                exemplars.width(),
                window.x(),
                window.right(),
                query.norm().ordinal(),
                terms.in(),
                count,
                groupBest.words(2L * groups));
        launcher.launch(SHADER, "best_of_groups", WorkRange.groups(1), groupBest, groups, nearest.out());
        nearest.read();
    }
}
