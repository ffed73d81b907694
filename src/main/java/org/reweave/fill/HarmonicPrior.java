package org.reweave.fill;

import java.util.stream.IntStream;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Extent;
import org.reweave.compute.HarmonicFillShaders;
import org.reweave.compute.Launcher;
import org.reweave.compute.Resident;
import org.reweave.compute.ResidentFrame;
import org.reweave.compute.Scratch;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** A window as its own picture gives it: what that shows, the harmonic fill in its holes, and how sure that is. */
final class HarmonicPrior {
    static final Shader SHADER = CellShaders.reading("hole_context.cl");

    /** In pixels: the depth in a hole up to which the harmonic fill's uncertainty grows. */
    private static final float REACH = 12;

    /** The roughness, in levels², that even a flat boundary is taken to hide. */
    private static final float LEAST_ROUGHNESS = 2;

    final Resident<FloatPlane[]> planes;
    final Resident<Doubt> doubt = Resident.ofPlanes(
            new Doubt(new FloatPlane(), new FloatPlane()), own -> new FloatPlane[] {own.uncertainty, own.roughness});

    private final VideoFormat format;
    private final ComputeDevice device;
    private final Smoother smoother;
    private final HarmonicFillShaders harmonicFill = new HarmonicFillShaders();
    private final CellShaders cells = new CellShaders();
    private final Scratch squares = new Scratch();

    /**
     * @param uncertainty of the harmonic fill: it grows with the roughness, and with the distance from the boundary
     * @param roughness the variance of the detail around the hole, filled across it
     */
    record Doubt(FloatPlane uncertainty, FloatPlane roughness) {}

    HarmonicPrior(VideoFormat format, ComputeDevice device, Smoother smoother) {
        this.format = format;
        this.device = device;
        this.smoother = smoother;
        planes = Resident.of(FloatPlane.several(format.layout().planes()));
    }

    void read(ResidentFrame source, Rect window) {
        Frame picture = source.frame();
        PixelLayout layout = format.layout();
        FloatPlane[] own = planes.overwrite();
        for (int p = 0; p < own.length; p++) {
            own[p].reshape(
                    picture.inPlane(p, window).width(),
                    picture.inPlane(p, window).height());
        }
        Extent extent = Extent.of(window, layout);
        device.run(
                () -> IntStream.range(0, own.length)
                        .forEach(p -> picture.plane(p).read(picture.inPlane(p, window), own[p])),
                launcher -> launcher.launch(
                        CandidateWarper.SHADER,
                        "read_window",
                        WorkRange.pixels(extent),
                        source.within(window),
                        source.extent(),
                        layout.depth(),
                        new int[] {layout.chromaShiftX(), layout.chromaShiftY()},
                        new int[] {window.x(), window.y()},
                        planes.out(),
                        extent));
    }

    /** Fills the holes from their boundary, and works out the doubt of that. */
    void fill(HoleContext holes) {
        Extent extent = holes.extent();
        Doubt own = doubt.overwrite();
        own.uncertainty.reshape(extent.width(), extent.height());
        own.roughness.reshape(extent.width(), extent.height());
        if (holes.hasNoBoundary()) {
            IntStream.range(0, extent.planes()).forEach(p -> planes.overwrite()[p].fill(format.black(p)));
            own.roughness.copyFrom(own.uncertainty.fill(FillCandidate.MISSING / 100));
        } else {
            device.run(
                    () -> fill(holes.unknown.read(), holes.depth.read().data(), own),
                    launcher -> launch(launcher, holes));
        }
    }

    private void fill(Mask[] unknown, float[] depth, Doubt into) {
        FloatPlane[] filled = planes.change();
        smoother.fillHarmonically(format.layout(), unknown, filled);
        float[] luma = filled[0].data();
        smoother.blurCoarsely(filled[0], into.roughness);
        float[] roughness = into.roughness.data();
        int size = into.roughness.size();
        for (int i = 0; i < size; i++) {
            roughness[i] = (luma[i] - roughness[i]) * (luma[i] - roughness[i]);
        }
        smoother.fillCoarsely(unknown[0], into.roughness);
        float[] uncertainty = into.uncertainty.data();
        for (int i = 0; i < size; i++) {
            uncertainty[i] = (roughness[i] + LEAST_ROUGHNESS) * Math.min(depth[i], REACH) + 1;
        }
    }

    private void launch(Launcher launcher, HoleContext holes) {
        Extent luma = holes.extent().first();
        harmonicFill.fill(launcher, planes.inOut(), holes.unknown.in(), holes.extent());
        launcher.launch(
                SHADER,
                "square_detail",
                WorkRange.pixels(luma),
                planes.in(),
                cells.blur(launcher, planes.in(), luma),
                luma,
                squares.words(luma.area()));
        launcher.launch(
                SHADER,
                "rate_harmonic_fill",
                WorkRange.pixels(luma),
                cells.fill(launcher, squares, holes.unknown.in(), luma),
                holes.depth.in(),
                luma,
                LEAST_ROUGHNESS,
                REACH,
                doubt.out());
    }
}
