package org.reweave.fill;

import java.util.List;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Resident;
import org.reweave.compute.Shader;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.Layer;
import org.reweave.motion.MaskedPicture;

/** Fuses the candidates and the spatial inpainting for one group of holes. The result replaces the past's candidate. */
final class CandidateFusion {
    /** A pixel is inpainted anew once its uncertainty is this many times the harmonic fill's. */
    private static final float DEGRADED = 8;

    /** As a multiple of the harmonic fill's. */
    private static final float INPAINTED_UNCERTAINTY = 1.5f;

    /** As a multiple of the harmonic fill's. A worse pixel has been faded to that. */
    private static final float MOST_UNCERTAINTY = 1.5f;

    /** Added to uncertainties that are compared, in levels², so that two sure pixels weigh alike. */
    private static final float LEAST_UNCERTAINTY = 0.1f;

    /** The least unseen area, in pixels, after an erosion by {@link #CORE_DEPTH}. Slivers need no texture. */
    private static final int LEAST_UNSEEN_CORE = 16;

    /**
     * In pixels, less than any patch's radius. Both are for a picture of up to {@link FlowChainer#FINE_LINES} lines.
     */
    private static final int CORE_DEPTH = 2;

    final HoleContext context;
    final FillCandidate past;
    final LayerCompositor layers;

    /** The pixels that no other picture shows. */
    final Resident<Mask> unseen = Resident.of(new Mask());

    private final ComputeDevice device;
    private final FusionShaders shaders;
    private final Smoother smoother;
    private final int scale;
    private final Mask found = new Mask();
    private final Mask spare = new Mask();
    private final FloatPlane share = new FloatPlane();
    private final FloatPlane scratch = new FloatPlane();

    private FillCandidate future;

    CandidateFusion(VideoFormat format, ComputeDevice device, Smoother smoother) {
        this.device = device;
        PixelLayout layout = format.layout();
        scale = format.bounds().shortSide() > FlowChainer.FINE_LINES ? 2 : 1;
        this.smoother = smoother;
        context = new HoleContext(format, device, smoother);
        layers = new LayerCompositor(layout, smoother);
        past = new FillCandidate(layout, Layer.BACK);
        future = new FillCandidate(layout, Layer.BACK);
        shaders = new FusionShaders(context, past);
    }

    /** Gives a shader its constants. */
    static Shader definedIn(Shader shader) {
        return shader.define("DEGRADED", DEGRADED)
                .define("MOST_UNCERTAINTY", MOST_UNCERTAINTY)
                .define("LEAST_UNCERTAINTY", LEAST_UNCERTAINTY);
    }

    /** All that {@link #fuse} starts from. */
    List<Resident<?>> state() {
        return List.of(past.planes, past.uncertainty, future.planes, future.uncertainty, context.prior.doubt);
    }

    void begin(MaskedPicture masked, FutureCandidates.Hole hole) {
        context.read(masked, hole.window());
        future = hole.future();
    }

    /** Takes from the future what the past lacks, and marks as unseen what both lack. */
    void findUnseen() {
        findUnseen(Float.POSITIVE_INFINITY);
    }

    /** The same, with degraded pixels counted as lacking. */
    void findUnseenAndDegraded() {
        findUnseen(DEGRADED);
    }

    private void findUnseen(float degraded) {
        Mask hole = unseen.overwrite()
                .reset(context.window().width(), context.window().height());
        device.run(
                () -> findUnseenOnCpu(degraded, hole),
                launcher -> shaders.findUnseen(launcher, future, degraded, unseen));
    }

    private void findUnseenOnCpu(float degraded, Mask hole) {
        float[] taken = share.reshape(hole.width(), hole.height()).fill(0).data();
        float[] uncertainty = past.uncertainty.change().total().data();
        float[] ahead = future.uncertainty.read().total().data();
        float[] harmonic = context.prior.doubt.read().uncertainty().data();
        boolean noBoundary = context.hasNoBoundary();
        boolean[] anyTaken = {false};
        context.unknownRuns[0].forEach((y, from, to) -> {
            for (int i = y * hole.width() + from; i < y * hole.width() + to; i++) {
                float limit = Levels.min(degraded * harmonic[i], FillCandidate.MISSING);
                if (uncertainty[i] >= limit
                        && !future.isEmpty()
                        && ahead[i] < Levels.min(uncertainty[i], FillCandidate.MISSING)) {
                    taken[i] = 1;
                    anyTaken[0] = true;
                    uncertainty[i] = ahead[i];
                }
                if (uncertainty[i] >= limit) {
                    hole.data()[i] = 1;
                    // Left to the harmonic fill, it counts as degraded, and waits for the next renewal.
                    // With no boundary there is no such fill, so it stays missing.
                    uncertainty[i] =
                            noBoundary ? FillCandidate.MISSING : Levels.min(uncertainty[i], DEGRADED * harmonic[i]);
                }
            }
        });
        if (anyTaken[0]) {
            featherTaken();
            mixInFuture();
        }
    }

    private void featherTaken() {
        smoother.blurCoarsely(share, scratch);
        for (int i = 0; i < share.size(); i++) {
            if (share.data()[i] == 0 && future.has(i)) {
                share.data()[i] = Levels.min(1, 2 * scratch.data()[i]);
            }
        }
    }

    boolean needsInpainting() {
        Mask pixels = unseen.read();
        return !pixels.isEmpty()
                && !pixels.isFull()
                && Morphology.growSquare(found.copyFrom(pixels).invert(), scale * CORE_DEPTH, spare)
                                .count()
                        <= spare.size() - scale * scale * LEAST_UNSEEN_CORE;
    }

    /** Takes over what was inpainted in the picture. */
    void adoptInpainted(Frame picture) {
        for (int p = 0; p < picture.planeCount(); p++) {
            picture.plane(p).read(picture.inPlane(p, context.window()), scratch);
            float[] own = past.planes.change()[p].data();
            spare.coarsen(
                            unseen.read(),
                            context.layout().shiftX(p),
                            context.layout().shiftY(p))
                    .forEachIndex(i -> own[i] = scratch.data()[i]);
        }
        float[] uncertainty = past.uncertainty.change().total().data();
        float[] harmonic = context.prior.doubt.read().uncertainty().data();
        unseen.read().forEachIndex(i -> uncertainty[i] = INPAINTED_UNCERTAINTY * harmonic[i]);
    }

    /** Weighs past and future by their uncertainties. The future's share falls to nothing where its pixels end. */
    void fuse() {
        if (!future.isEmpty()) {
            device.run(this::fuseOnCpu, launcher -> shaders.fuse(launcher, future));
        }
    }

    private void fuseOnCpu() {
        float[] shares = share.reshape(
                        context.window().width(), context.window().height())
                .data();
        Uncertainty ahead = future.uncertainty.change();
        weighByUncertainty(
                past.uncertainty.read().total().data(),
                ahead.total().data(),
                context.prior.doubt.read().uncertainty(),
                shares);
        found.copyFrom(context.unknown.read()[0]).invert();
        smoother.fillCoarsely(found, share);
        smoother.fillCoarsely(found, ahead.fadeIn());
        weighByFadeIn(ahead.fadeIn().data(), ahead.total(), shares);
        mixInFuture();
    }

    /** This loop and the next have no branch and one index, so that the JIT vectorises them. */
    private static void weighByUncertainty(
            float[] pastUncertainty, float[] futureUncertainty, FloatPlane harmonicUncertainty, float[] shares) {
        float[] smooth = harmonicUncertainty.data();
        for (int i = 0, end = harmonicUncertainty.size(); i < end; i++) {
            float most = MOST_UNCERTAINTY * smooth[i];
            float ratio = (Math.min(futureUncertainty[i], most) + LEAST_UNCERTAINTY)
                    / (Math.min(pastUncertainty[i], most) + LEAST_UNCERTAINTY);
            shares[i] = 1 / (1 + ratio * ratio);
        }
    }

    private static void weighByFadeIn(float[] fadeIn, FloatPlane futureUncertainty, float[] shares) {
        float[] uncertainty = futureUncertainty.data();
        for (int i = 0, end = futureUncertainty.size(); i < end; i++) {
            shares[i] *= Math.max(0, Math.min(Math.min(2 * fadeIn[i] - 1, FillCandidate.MISSING - uncertainty[i]), 1));
        }
    }

    private void mixInFuture() {
        for (int p = 0; p < context.layout().planes(); p++) {
            int shiftX = context.layout().shiftX(p);
            int shiftY = context.layout().shiftY(p);
            int width = past.planes.read()[p].width();
            float[] own = past.planes.change()[p].data();
            float[] other = future.planes.read()[p].data();
            context.unknownRuns[p].forEach((y, from, to) -> {
                int pixels = (y << shiftY) * share.width();
                for (int x = from, i = y * width + from; x < to; x++, i++) {
                    own[i] += share.data()[pixels + (x << shiftX)] * (other[i] - own[i]);
                }
            });
        }
    }

    /** Writes the samples of each plane's mask. */
    void writeTo(Frame picture, Mask[] samples) {
        writeTo(picture, samples, picture.format().bounds());
    }

    /** The same within a rectangle of the picture. */
    void writeTo(Frame picture, Mask[] samples, Rect limit) {
        for (int p = 0; p < context.layout().planes(); p++) {
            Rect window = picture.inPlane(p, context.window());
            Plane plane = picture.plane(p).view(window);
            FloatPlane own = past.planes.read()[p];

            Rect inside = picture.inPlane(p, limit).shift(-window.x(), -window.y());
            samples[p].forEachRun(inside.y(), inside.bottom(), (y, from, to) -> {
                for (int x = Math.max(from, inside.x()); x < Math.min(to, inside.right()); x++) {
                    plane.setWorking(x, y, own.get(x, y));
                }
            });
        }
    }
}
