package org.reweave.sparse.temporal;

import org.reweave.compute.Launcher;
import org.reweave.compute.Resident;
import org.reweave.compute.Scratch;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;
import org.reweave.image.VideoFormat;

/** The steps of a {@link NeighbourGatherer} on a device. A frame's samples and motion go up once. For one thread. */
final class GatherShaders {
    private static final Shader SHADER =
            OutlierWeights.definedIn(Shader.of("gather.cl")).define("WEIGHT_BITS", SampleSums.WEIGHT_BITS);

    private final Resident<SampleSums> sums;
    private final WorkRange cells;
    private final int[] size;
    private final int[] shifts;
    private final int blocks;
    private final int othersWeight;
    private final Resident<int[]> tables;
    private final Scratch[] ways = {new Scratch(), new Scratch()};

    GatherShaders(VideoFormat format, Scales scales, int margin, OutlierWeights outliers, Resident<SampleSums> sums) {
        this.sums = sums;
        cells = WorkRange.pixels(sums.read().width, sums.read().height);
        size = new int[] {format.width(), format.height()};
        shifts = new int[] {scales.pictureShift(), margin, scales.colourShift(), scales.blockShift()};
        blocks = format.bounds()
                .coarser(scales.blockShift(), scales.blockShift())
                .area();
        othersWeight = Colours.othersWeight(format.layout());
        tables = Resident.of(outliers.tables());
    }

    void start(Launcher launcher, TrackedFrame own) {
        int count = own.samples.count();
        launcher.launch(SHADER, "start_sums", cells, own.handles.colours().in(), size, shifts, sums.out());
        launcher.launch(
                SHADER,
                "add_own",
                WorkRange.items(count),
                own.handles.samples().in(),
                count,
                size,
                shifts,
                sums.inOut());
    }

    void add(Launcher launcher, NeighbourGatherer.Neighbour other, TrackedFrame own) {
        int count = other.frame().samples.count();
        boolean hasRest = other.distance() > 1;
        launcher.launch(
                SHADER,
                "add_neighbour",
                WorkRange.items(Math.max(count, blocks)),
                other.frame().handles.samples().in(),
                count,
                size,
                shifts,
                other.step().in(),
                hasRest ? ways[1 - other.distance() % 2] : other.step().in(),
                hasRest ? 1 : 0,
                other.camera().toVector(),
                other.snapping(),
                ways[other.distance() % 2].words(3L * blocks),
                own.handles.colours().in(),
                othersWeight,
                tables.in(),
                sums.inOut());
    }
}
