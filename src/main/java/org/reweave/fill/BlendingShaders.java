package org.reweave.fill;

import org.reweave.compute.Extent;
import org.reweave.compute.HarmonicFillShaders;
import org.reweave.compute.Launcher;
import org.reweave.compute.Resident;
import org.reweave.compute.Scratch;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;

/** The {@link PoissonBlender} and its {@link UncertaintyFade} on a device. For one thread. */
final class BlendingShaders {
    private static final Shader SHADER = UncertaintyFade.definedIn(CellShaders.reading("blending.cl"))
            .define("BOUNDARY_UNCERTAINTY", PoissonBlender.BOUNDARY_UNCERTAINTY)
            .define("MOST_ILLUMINATION", PoissonBlender.MOST_ILLUMINATION)
            .define("SEAM", PoissonBlender.SEAM);

    private final HarmonicFillShaders harmonicFill = new HarmonicFillShaders();
    private final CellShaders cells = new CellShaders();
    private final Resident<float[]> taps = Resident.of(Smoother.FINE);
    private final Scratch errors = new Scratch();
    private final Scratch unmeasured = new Scratch();
    private final Scratch squares = new Scratch();
    private final Scratch limited = new Scratch();
    private final Scratch corrected = new Scratch();

    void blend(Launcher launcher, HoleContext context, FillCandidate candidate) {
        Extent extent = context.extent();
        measureBoundary(launcher, context, candidate);
        harmonicFill.fill(launcher, errors, unmeasured, extent);
        correct(launcher, context, candidate, candidate.planes.out());
    }

    void blendAndFade(Launcher launcher, HoleContext context, FillCandidate candidate) {
        Extent extent = context.extent();
        WorkRange all = WorkRange.pixels(extent);
        measureBoundary(launcher, context, candidate);
        launcher.launch(
                SHADER,
                "add_boundary_uncertainty",
                all.times(1),
                cells.fill(launcher, squares, unmeasured, extent.first()),
                extent,
                candidate.uncertainty.inOut());
        harmonicFill.fill(launcher, errors, unmeasured, extent);
        if (context.hasLayers()) {
            launcher.launch(
                    SHADER,
                    "confine_to_seam",
                    all,
                    cells.fill(launcher, limited, unmeasured, extent),
                    context.unknown.in(),
                    context.depth.in(),
                    extent,
                    errors);
        }
        correct(launcher, context, candidate, corrected.words(extent.samples()));
        launcher.launch(
                SHADER,
                "fade",
                all,
                corrected,
                candidate.uncertainty.in(),
                context.prior.planes.in(),
                context.prior.doubt.in(),
                context.unknown.in(),
                extent,
                context.layout().isChroma(1) ? 1 : 0,
                taps.in(),
                Smoother.FINE.length / 2,
                candidate.planes.out());
    }

    private void correct(Launcher launcher, HoleContext context, FillCandidate candidate, Launcher.Argument into) {
        Extent extent = context.extent();
        launcher.launch(
                SHADER,
                "correct",
                WorkRange.pixels(extent),
                candidate.planes.in(),
                errors,
                context.prior.planes.in(),
                extent,
                into);
    }

    private void measureBoundary(Launcher launcher, HoleContext context, FillCandidate candidate) {
        Extent extent = context.extent();
        launcher.launch(
                SHADER,
                "measure_boundary",
                WorkRange.pixels(extent),
                candidate.planes.in(),
                context.prior.planes.in(),
                context.unknown.in(),
                extent,
                errors.words(extent.samples()),
                unmeasured.bytes(extent.samples()),
                squares.words(extent.area()),
                limited.words(extent.samples()));
    }
}
