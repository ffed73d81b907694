package org.reweave.compute;

import java.util.ArrayList;
import java.util.List;

/** The {@link HarmonicFill} as shaders, for all planes at once. For one thread. */
public final class HarmonicFillShaders {
    /** The side of what a group relaxes in local memory: its own pixels, and a halo of one for each sweep. */
    private static final int TILE = 52;

    /** More would leave a tile next to no pixels of its own, so they take two launches. */
    private static final int SWEEPS_A_LAUNCH = 18;

    /** A level of up to so many pixels is solved by one group, with all levels above it. */
    private static final int SMALL = 2048;

    private static final Shader SHADER = Shader.of("harmonic_fill.cl")
            .define("TILE", TILE)
            .define("SMALL", SMALL)
            .define("FEWEST_SWEEPS", HarmonicFill.FEWEST_SWEEPS)
            .define("MORE_SWEEPS", HarmonicFill.MORE_SWEEPS)
            .define("MOST_SWEEPS", HarmonicFill.MOST_SWEEPS);

    private final List<Level> coarser = new ArrayList<>();
    private final Scratch halfway = new Scratch();

    private record Level(Scratch values, Scratch unknown) {}

    /** The masks have a byte for each sample of each plane. */
    public void fill(Launcher launcher, Launcher.Argument values, Launcher.Argument unknown, Extent extent) {
        if (extent.area() > 0) {
            solve(launcher, values, unknown, extent, 0);
        }
    }

    private void solve(
            Launcher launcher, Launcher.Argument values, Launcher.Argument unknown, Extent extent, int level) {
        if (extent.area() <= SMALL) {
            launcher.launch(
                    SHADER,
                    "solve_small_levels",
                    WorkRange.groups(1).times(extent.planes()),
                    values,
                    unknown,
                    extent,
                    level);
            return;
        }
        if (level == coarser.size()) {
            coarser.add(new Level(new Scratch(), new Scratch()));
        }
        Extent half = extent.coarser(1);
        Scratch means = coarser.get(level).values.words(half.samples());
        Scratch stillUnknown = coarser.get(level).unknown.bytes(half.samples());
        launcher.launch(SHADER, "average_known", WorkRange.pixels(half), values, unknown, extent, means, stillUnknown);
        solve(launcher, means, stillUnknown, half, level + 1);
        int sweeps = HarmonicFill.sweeps(level);
        if (sweeps <= SWEEPS_A_LAUNCH) {
            launcher.launch(
                    SHADER, "relax_tiles", tiles(extent, sweeps), values, unknown, extent, means, 1, sweeps, values);
        } else {
            WorkRange tiles = tiles(extent, sweeps / 2);
            launcher.launch(
                    SHADER,
                    "relax_tiles",
                    tiles,
                    values,
                    unknown,
                    extent,
                    means,
                    1,
                    sweeps / 2,
                    halfway.words(extent.samples()));
            launcher.launch(SHADER, "relax_tiles", tiles, values, unknown, extent, halfway, 0, sweeps / 2, values);
        }
    }

    private static WorkRange tiles(Extent extent, int sweeps) {
        int side = TILE - 2 * sweeps;
        return WorkRange.groups(((extent.width() + side - 1) / side) * ((extent.height() + side - 1) / side))
                .times(extent.planes());
    }
}
