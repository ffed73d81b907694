package org.reweave.fill;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.ComputeDevice;
import org.reweave.compute.Kernels;
import org.reweave.compute.Resident;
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
    private final ComputeDevice device;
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
        device = kernels.device();
        workers = kernels.workers();
        smoother = new Smoother(kernels);
        grain = new GrainSynthesis(format.layout(), smoother);
        chainer = new FlowChainer(format, kernels);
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
        List<CandidateFusion> fills = fusionsFor(future.holes().size());
        if (future.role() == Steadiness.Role.CARRIED) {
            device.attempt(() -> carry(fills, future.holes(), frames));
        } else {
            fillInFull(fills, future.holes(), frames, inpainter);
        }
        if (future.role() == Steadiness.Role.SOURCE) {
            lastFill.keep(masked.picture(), number);
            fills.forEach(fill -> fill.writeTo(lastFill.picture(), fill.context.unknown.read()));
        }
        for (CandidateFusion fill : fills) {
            grain.measure(masked, fill.context, fill.past);
            grain.synthesise(
                    fill.context,
                    fill.past,
                    (number * PictureStructure.values().length + structure.ordinal()) * 64 + fills.indexOf(fill));
            fill.writeTo(masked.picture(), fill.context.holes, masked.scene());
        }
        future.release();
        BlackBars.restore(masked.picture(), masked.removed(), masked.scene());
    }

    private List<CandidateFusion> fusionsFor(int holes) {
        while (pool.size() < holes) {
            pool.add(new CandidateFusion(reference.picture().format(), device, smoother));
        }
        return pool.subList(0, holes);
    }

    /** The boundary that the last full fill chose stays. */
    private void carry(List<CandidateFusion> fills, List<FutureCandidates.Hole> holes, FrameWindow frames) {
        int steps = (int) (frames.current().number() - lastFill.number());
        for (int i = 0; i < holes.size(); i++) {
            CandidateFusion fill = fills.get(i);
            fill.begin(structure.in(frames.current()), holes.get(i));
            chainer.chainBackward(
                    holes.get(i).window(), offset -> structure.in(frames.at(offset)), steps, lastFill, fill.past);
            fill.context.keepBoundary();
            if (!fill.past.covers(fill.context.unknownRuns[0])) {
                fill.context.fillHarmonically();
            }
            pastBlender.blend(fill.context, fill.past);
        }
        fetchResults(fills);
    }

    private static void fetchResults(List<CandidateFusion> fills) {
        Resident.fetch(fills.stream().map(fill -> fill.past.planes).toList());
    }

    /** Changes to the reference frame cannot be repeated, so they lie between two attempts, while the host has all. */
    private void fillInFull(
            List<CandidateFusion> fills,
            List<FutureCandidates.Hole> holes,
            FrameWindow frames,
            SpatialInpainter inpainter) {
        MaskedPicture masked = structure.in(frames.current());
        long number = frames.current().number();
        boolean due = number % VideoFill.REFERENCE_INTERVAL == 0;
        boolean caughtUp = inpainter.hasCaughtUp();
        if (fills.isEmpty()) {
            // So a run that starts in a gap between holes gives the same frames as one from the start.
            grain.forget();
            pool.forEach(idle -> idle.context.forget());
        }
        List<CandidateFusion> incomplete = new ArrayList<>();
        device.attempt(() -> {
            incomplete.clear();
            incomplete.addAll(propagate(fills, holes, frames, number % RENEWAL_INTERVAL == 0 || caughtUp));
            if (due || !incomplete.isEmpty()) {
                Resident.fetch(stateOf(fills));
            } else {
                fuse(fills);
            }
        });
        if (caughtUp && incomplete.isEmpty()) {
            inpainter.forget();
        }
        if (due || !incomplete.isEmpty()) {
            reference.keep(masked.picture(), number);
            updateReference(fills, incomplete, inpainter, masked.scene());
            backReference = masked.hasLayers() ? keepLayers(masked, fills) : reference;
            device.attempt(() -> {
                stateOf(fills).forEach(Resident::recover);
                fuse(fills);
            });
        }
        for (CandidateFusion fill : fills) {
            haloVotes += fill.context.hasHalo() ? 1 : -1;
            blankPictures += fill.context.hasNoBoundary() && fill.unseen.read().isFull() ? 1 : 0;
        }
    }

    private static List<Resident<?>> stateOf(List<CandidateFusion> fills) {
        return fills.stream().flatMap(fill -> fill.state().stream()).toList();
    }

    private static void fuse(List<CandidateFusion> fills) {
        fills.forEach(CandidateFusion::fuse);
        fetchResults(fills);
    }

    /** The pictures that were masked whole, with no other to take from. */
    long blankPictures() {
        return blankPictures;
    }

    boolean mostlyHadHalo() {
        return haloVotes > 0;
    }

    /** Returns those that need inpainting. A renewal counts degraded pixels as unseen. */
    private List<CandidateFusion> propagate(
            List<CandidateFusion> fills, List<FutureCandidates.Hole> holes, FrameWindow frames, boolean renewal) {
        for (int i = 0; i < holes.size(); i++) {
            propagate(fills.get(i), holes.get(i), frames);
        }
        fills.forEach(renewal ? CandidateFusion::findUnseenAndDegraded : CandidateFusion::findUnseen);
        Resident.fetch(fills.stream().map(fill -> fill.unseen).toList());
        return fills.stream().filter(CandidateFusion::needsInpainting).toList();
    }

    private void propagate(CandidateFusion fill, FutureCandidates.Hole hole, FrameWindow frames) {
        FillCandidate future = hole.future();
        chainer.recover(future);
        fill.begin(structure.in(frames.current()), hole);
        int sinceReference =
                reference.number() < 0 ? 0 : (int) (frames.current().number() - reference.number());
        IntFunction<MaskedPicture> pictures = offset -> structure.in(frames.at(offset));
        chainer.chainBackward(hole.window(), pictures, sinceReference, backReference, fill.past);
        pictures.apply(0).labelsOver(fill.context.window()).ifPresent(labels -> {
            chainer.chainBackward(hole.window(), pictures, sinceReference, reference, fill.layers.pastFront);
            chainer.recover(hole.futureFront());
            fill.layers.composite(fill.context, labels, fill.past, hole);
        });
        fill.context.chooseBoundary(fill.past, future);
        fill.context.fillHarmonically();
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
        fills.forEach(fill -> fill.writeTo(picture, fill.context.unknown.read()));
        if (!incomplete.isEmpty() && inpainter.inpaint(picture, unseenIn(incomplete), scene)) {
            incomplete.forEach(fill -> fill.adoptInpainted(picture));
        }
        fills.forEach(fill -> reference.setUncertainty(
                fill.context, fill.past.uncertainty.read().total()));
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
            fill.unseen
                    .read()
                    .forEachRun((y, from, to) -> unseen.add(new Rect(window.x() + from, window.y() + y, to - from, 1)));
        }
        return unseen;
    }
}
