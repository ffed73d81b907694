package org.reweave.fill;

import java.util.Optional;
import org.reweave.compute.Extent;
import org.reweave.compute.HarmonicFillShaders;
import org.reweave.compute.Launcher;
import org.reweave.compute.Resident;
import org.reweave.compute.Scratch;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;

/**
 * The {@link Smoother}'s coarse steps on a device. They end at the cells, which the next shader interpolates as it
 * goes, by {@code cells.cl}. A result is valid until the next call. For one thread.
 */
final class CellShaders {
    private static final Shader SHADER = reading("coarse_smoothing.cl");

    private final HarmonicFillShaders harmonicFill = new HarmonicFillShaders();
    private final Resident<float[]> taps = Resident.of(Smoother.COARSE);
    private final Scratch means = new Scratch();
    private final Scratch empty = new Scratch();
    private final Scratch smooth = new Scratch();

    /** A shader that can read cells. */
    static Shader reading(String file) {
        return Shader.of("cells.cl", file)
                .define("CELL_SHIFT", Smoother.CELL_SHIFT)
                .define("MISSING", FillCandidate.MISSING);
    }

    Launcher.Argument blur(Launcher launcher, Launcher.Argument planes, Extent extent) {
        return smoothMeans(launcher, average(launcher, planes, Optional.empty(), extent));
    }

    /** A harmonic fill of the known values. */
    Launcher.Argument fill(Launcher launcher, Launcher.Argument planes, Launcher.Argument unknown, Extent extent) {
        Extent cells = average(launcher, planes, Optional.of(unknown), extent);
        harmonicFill.fill(launcher, means, empty, cells);
        return smoothMeans(launcher, cells);
    }

    private Extent average(
            Launcher launcher, Launcher.Argument planes, Optional<Launcher.Argument> unknown, Extent extent) {
        Extent cells = extent.coarser(Smoother.CELL_SHIFT);
        launcher.launch(
                SHADER,
                "average_cells",
                WorkRange.pixels(cells),
                planes,
                unknown.orElse(planes),
                unknown.isPresent() ? 1 : 0,
                extent,
                means.words(cells.samples()),
                empty.bytes(cells.samples()));
        return cells;
    }

    private Launcher.Argument smoothMeans(Launcher launcher, Extent cells) {
        launcher.launch(
                SHADER,
                "smooth_cells",
                WorkRange.pixels(cells),
                means,
                cells,
                taps.in(),
                Smoother.COARSE.length / 2,
                smooth.words(cells.samples()));
        return smooth;
    }
}
