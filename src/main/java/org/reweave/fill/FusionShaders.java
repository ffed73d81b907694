package org.reweave.fill;

import org.reweave.compute.Extent;
import org.reweave.compute.Launcher;
import org.reweave.compute.Resident;
import org.reweave.compute.Scratch;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;
import org.reweave.image.Mask;

/** The steps of a {@link CandidateFusion} on a device. For one thread. */
final class FusionShaders {
    private static final Shader SHADER = CandidateFusion.definedIn(CellShaders.reading("fusion.cl"));

    private final HoleContext context;
    private final FillCandidate past;
    private final CellShaders cells = new CellShaders();
    private final Scratch taken = new Scratch();
    private final Scratch shares = new Scratch();
    private final Scratch outside = new Scratch();

    FusionShaders(HoleContext context, FillCandidate past) {
        this.context = context;
        this.past = past;
    }

    void findUnseen(Launcher launcher, FillCandidate future, float degraded, Resident<Mask> unseen) {
        Extent extent = context.extent();
        Extent luma = extent.first();
        launcher.launch(
                SHADER,
                "find_unseen",
                WorkRange.pixels(luma),
                past.uncertainty.inOut(),
                (future.isEmpty() ? past : future).uncertainty.in(),
                future.isEmpty() ? 0 : 1,
                context.prior.doubt.in(),
                context.unknown.in(),
                luma,
                degraded,
                context.hasNoBoundary() ? 0 : 1,
                taken.words(luma.area()),
                unseen.out());
        if (!future.isEmpty()) {
            launcher.launch(
                    SHADER,
                    "take_future",
                    WorkRange.pixels(extent),
                    taken,
                    cells.blur(launcher, taken, luma),
                    future.uncertainty.in(),
                    future.planes.in(),
                    context.unknown.in(),
                    extent,
                    past.planes.inOut());
        }
    }

    void fuse(Launcher launcher, FillCandidate future) {
        Extent extent = context.extent();
        Extent two = Extent.of(extent.width(), extent.height(), 2);
        launcher.launch(
                SHADER,
                "weigh_future",
                WorkRange.pixels(extent.first()),
                past.uncertainty.in(),
                future.uncertainty.in(),
                context.prior.doubt.in(),
                context.unknown.in(),
                extent,
                shares.words(two.samples()),
                outside.bytes(two.samples()));
        launcher.launch(
                SHADER,
                "fuse_future",
                WorkRange.pixels(extent),
                cells.fill(launcher, shares, outside, two),
                future.uncertainty.in(),
                future.planes.in(),
                context.unknown.in(),
                extent,
                past.planes.inOut());
    }
}
