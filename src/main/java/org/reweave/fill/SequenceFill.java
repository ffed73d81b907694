package org.reweave.fill;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.image.BlackBars;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.Layer;
import org.reweave.motion.MaskedPicture;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.FrameWindow;

/** Fills a sequence of frames, or of like fields: propagates what it can, and inpaints the rest spatially. */
final class SequenceFill {
    /** Flow steps between renewals of degraded pixels. Each changes the texture and holds up a frame. */
    private static final int RENEWAL_INTERVAL = 2 * VideoFill.REFERENCE_INTERVAL;

    private final PictureStructure structure;
    private final Workers workers;
    private final Smoother smoother;
    private final GrainSynthesis grain;
    private final FlowChainer chainer;
    private final PoissonBlender pastBlender;
    private final PoissonBlender futureBlender;
    private final ReferenceFrame reference;

    /** The last full fill, for the pictures that are carried over from it. */
    private final ReferenceFrame lastFill;

    private final List<CandidateFusion> pool = new ArrayList<>();
    private final Mask unseen = new Mask();
    private final Mask hiddenBack = new Mask();

    /** What the back is propagated from: the reference frame, or {@link #behind} while that has a front. */
    private ReferenceFrame backReference;

    /**
     * The reference frame without its front, so that what a passer-by covers is not forgotten. It is made on demand.
     */
    private @Nullable ReferenceFrame behind;

    /** Holes whose boundary had a halo, less those without. */
    private long haloVotes;

    private long blankPictures;

    /** The format is that of the sequence's pictures. */
    SequenceFill(PictureStructure structure, VideoFormat format, Kernels kernels) {
        this.structure = structure;
        workers = kernels.workers();
        smoother = new Smoother(kernels);
        grain = new GrainSynthesis(format.layout(), smoother);
        chainer = new FlowChainer(format, kernels.warp());
        pastBlender = new PoissonBlender(format.layout(), kernels);
        futureBlender = new PoissonBlender(format.layout(), kernels);
        reference = new ReferenceFrame(format);
        backReference = reference;
        lastFill = ReferenceFrame.certain(format);
    }

    void fill(FrameWindow frames, SpatialInpainter inpainter) {
        MaskedPicture masked = structure.in(frames.current());
        long number = frames.current().number();
        FutureCandidates future = FutureCandidates.in(frames.current(), structure);
        List<CandidateFusion> fills = future.role() == Steadiness.Role.CARRIED
                ? carry(future.holes(), frames)
                : fillInFull(future.holes(), frames, inpainter);
        if (future.role() == Steadiness.Role.SOURCE) {
            lastFill.keep(masked.picture(), number);
            fills.forEach(fill -> fill.writeTo(lastFill.picture(), fill.context.unknown));
        }
        for (CandidateFusion fill : fills) {
            grain.measure(masked, fill.context);
            grain.synthesise(
                    fill.context,
                    fill.past,
                    (number * PictureStructure.values().length + structure.ordinal()) * 64 + fills.indexOf(fill));
            fill.writeTo(masked.picture(), fill.context.holes, masked.scene());
        }
        future.release();
        BlackBars.restore(masked.picture(), masked.removed(), masked.scene());
    }

    /** The boundary that the last full fill chose stays. */
    private List<CandidateFusion> carry(List<FutureCandidates.Hole> holes, FrameWindow frames) {
        int steps = (int) (frames.current().number() - lastFill.number());
        for (int i = 0; i < holes.size(); i++) {
            CandidateFusion fill = pool.get(i);
            fill.begin(structure.in(frames.current()), holes.get(i));
            chainer.chainBackward(
                    holes.get(i).window(), offset -> structure.in(frames.at(offset)), steps, lastFill, fill.past);
            fill.context.keepBoundary();
            if (!fill.past.covers(fill.context.unknownRuns[0])) {
                fill.context.fillHarmonically(smoother, lastFill.picture().format());
            }
            pastBlender.blend(fill.context, fill.past);
        }
        return pool.subList(0, holes.size());
    }

    private List<CandidateFusion> fillInFull(
            List<FutureCandidates.Hole> holes, FrameWindow frames, SpatialInpainter inpainter) {
        MaskedPicture masked = structure.in(frames.current());
        long number = frames.current().number();
        boolean due = number % VideoFill.REFERENCE_INTERVAL == 0;
        boolean caughtUp = inpainter.hasCaughtUp();
        List<CandidateFusion> fills = propagate(holes, frames);
        if (fills.isEmpty()) {
            // So a run that starts in a gap between holes gives the same frames as one from the start.
            grain.forget();
            pool.forEach(idle -> idle.context.forget());
        }
        for (CandidateFusion fill : fills) {
            if (number % RENEWAL_INTERVAL == 0 || caughtUp) {
                fill.findUnseenAndDegraded();
            } else {
                fill.findUnseen();
            }
        }
        List<CandidateFusion> incomplete =
                fills.stream().filter(CandidateFusion::needsInpainting).toList();
        if (caughtUp && incomplete.isEmpty()) {
            inpainter.forget();
        }
        if (due || !incomplete.isEmpty()) {
            reference.keep(masked.picture(), number);
            updateReference(fills, incomplete, inpainter, masked.scene());
            backReference = masked.hasLayers() ? keepLayers(masked, fills) : reference;
        }
        for (CandidateFusion fill : fills) {
            blankPictures += fill.context.hasNoBoundary() && fill.unseen.isFull() ? 1 : 0;
            fill.fuse();
        }
        return fills;
    }

    /** The pictures that were masked whole, with no other to take from. */
    long blankPictures() {
        return blankPictures;
    }

    boolean mostlyHadHalo() {
        return haloVotes > 0;
    }

    private List<CandidateFusion> propagate(List<FutureCandidates.Hole> holes, FrameWindow frames) {
        for (int i = 0; i < holes.size(); i++) {
            if (i == pool.size()) {
                pool.add(new CandidateFusion(reference.picture().format(), smoother));
            }
            propagate(pool.get(i), holes.get(i), frames);
        }
        return pool.subList(0, holes.size());
    }

    private void propagate(CandidateFusion fill, FutureCandidates.Hole hole, FrameWindow frames) {
        FillCandidate future = hole.future();
        fill.begin(structure.in(frames.current()), hole);
        int sinceReference =
                reference.number() < 0 ? 0 : (int) (frames.current().number() - reference.number());
        IntFunction<MaskedPicture> pictures = offset -> structure.in(frames.at(offset));
        chainer.chainBackward(hole.window(), pictures, sinceReference, backReference, fill.past);
        pictures.apply(0).labelsOver(fill.context.window()).ifPresent(labels -> {
            chainer.chainBackward(hole.window(), pictures, sinceReference, reference, fill.layers.pastFront);
            fill.layers.composite(fill.context, labels, fill.past, hole);
        });
        fill.context.chooseBoundary(fill.past, future);
        haloVotes += fill.context.hasHalo() ? 1 : -1;
        fill.context.fillHarmonically(smoother, reference.picture().format());
        Runnable blendPast = () -> pastBlender.blendAndFade(fill.context, fill.past);
        workers.runAll(
                future.isEmpty()
                        ? List.of(blendPast)
                        : List.of(blendPast, () -> futureBlender.blendAndFade(fill.context, future)));
    }

    /** The reference frame gets nothing of the fused future, which would count twice from now on. */
    private void updateReference(
            List<CandidateFusion> fills, List<CandidateFusion> incomplete, SpatialInpainter inpainter, Rect scene) {
        Frame picture = reference.picture();
        fills.forEach(fill -> fill.writeTo(picture, fill.context.unknown));
        if (!incomplete.isEmpty() && inpainter.inpaint(picture, unseenIn(incomplete), scene)) {
            incomplete.forEach(fill -> fill.adoptInpainted(picture));
        }
        fills.forEach(fill -> reference.setUncertainty(fill.context, fill.past.uncertainty));
    }

    /** Notes the front in the reference frame, and returns the back alone. */
    private ReferenceFrame keepLayers(MaskedPicture masked, List<CandidateFusion> fills) {
        List<CandidateFusion> layered =
                fills.stream().filter(fill -> fill.context.hasLayers()).toList();
        reference.front.copyFrom(masked.front()).remove(masked.guarded());
        layered.forEach(fill -> reference.front.add(
                fill.layers.front,
                fill.context.window().x(),
                fill.context.window().y()));
        ReferenceFrame back =
                behind == null ? new ReferenceFrame(reference.picture().format()) : behind;
        behind = back;
        back.keepBackOf(
                reference,
                hiddenBack
                        .copyFrom(masked.hiding(Layer.BACK))
                        .remove(masked.guarded())
                        .add(reference.front));
        layered.forEach(fill -> fill.layers.uncover(fill.context.window(), back));
        return back;
    }

    private Mask unseenIn(List<CandidateFusion> incomplete) {
        unseen.reset(
                reference.picture().format().width(),
                reference.picture().format().height());
        for (CandidateFusion fill : incomplete) {
            Rect window = fill.context.window();
            fill.unseen.forEachRun(
                    (y, from, to) -> unseen.add(new Rect(window.x() + from, window.y() + y, to - from, 1)));
        }
        return unseen;
    }
}
