package org.reweave.fill;

import java.util.ArrayList;
import java.util.List;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.image.BlackBars;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.MaskedPicture;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.FrameWindow;

/** Fills one strand's pictures in turn: remembers what it can, and invents the rest. */
final class SequenceFill {
    /** Frames between renewals of worn-out pixels. Each changes the texture and holds up a frame. */
    private static final int RENEWAL_INTERVAL = 2 * VideoFill.ANCHOR_INTERVAL;

    private final PictureStructure strand;
    private final Workers workers;
    private final Smoother smoother;
    private final GrainSynthesis grain;
    private final FuturePropagation foresight;
    private final FlowChainer tracer;
    private final PoissonBlender pastMender;
    private final PoissonBlender futureMender;
    private final ReferenceFrame anchor;
    private final List<HoleFill> pool = new ArrayList<>();
    private final Mask lost = new Mask();

    /** Sites with a fringed rim, less those without. */
    private long fringedLead;

    private long blankPictures;

    /** The format is that of the strand's pictures. */
    SequenceFill(PictureStructure strand, VideoFormat format, Kernels kernels, FuturePropagation foresight) {
        this.strand = strand;
        this.foresight = foresight;
        workers = kernels.workers();
        smoother = new Smoother(kernels);
        grain = new GrainSynthesis(format.layout(), smoother);
        tracer = new FlowChainer(format, kernels.warp());
        pastMender = new PoissonBlender(format.layout(), kernels);
        futureMender = new PoissonBlender(format.layout(), kernels);
        anchor = new ReferenceFrame(format);
    }

    void fill(FrameWindow frames, SpatialInpainter invention) {
        MaskedPicture sight = strand.in(frames.current());
        long number = frames.current().number();
        boolean due = number % VideoFill.ANCHOR_INTERVAL == 0;
        boolean caughtUp = invention.hasCaughtUp();
        List<HoleFill> fills = remember(frames);
        for (HoleFill fill : fills) {
            if (number % RENEWAL_INTERVAL == 0 || caughtUp) {
                fill.findLostAndWorn();
            } else {
                fill.findLost();
            }
        }
        List<HoleFill> lacking = fills.stream().filter(HoleFill::needsInvention).toList();
        if (caughtUp && lacking.isEmpty()) {
            invention.forget();
        }
        if (due || !lacking.isEmpty()) {
            anchor.keep(sight.picture(), number);
            settle(fills, lacking, invention, sight.scene());
        }
        for (HoleFill fill : fills) {
            blankPictures += fill.site.isRimless() && fill.lost.isFull() ? 1 : 0;
            fill.blend();
            grain.measure(sight, fill.site);
            grain.renew(
                    fill.site,
                    fill.past,
                    (number * PictureStructure.values().length + strand.ordinal()) * 64 + fills.indexOf(fill));
            fill.writeTo(sight.picture(), fill.site.holes, sight.scene());
        }
        BlackBars.restore(sight.picture(), sight.removed(), sight.scene());
    }

    /** The pictures that were masked whole, with no other to take from. */
    long blankPictures() {
        return blankPictures;
    }

    boolean wasMostlyFringed() {
        return fringedLead > 0;
    }

    private List<HoleFill> remember(FrameWindow frames) {
        List<FuturePropagation.Prospect> prospects = foresight.of(strand, frames.current());
        for (int i = 0; i < prospects.size(); i++) {
            if (i == pool.size()) {
                pool.add(new HoleFill(anchor.picture().format().layout(), smoother));
            }
            remember(pool.get(i), prospects.get(i), frames);
        }
        return pool.subList(0, prospects.size());
    }

    private void remember(HoleFill fill, FuturePropagation.Prospect prospect, FrameWindow frames) {
        FillCandidate future = prospect.future();
        fill.begin(strand.in(frames.current()), prospect);
        int sinceAnchor = anchor.number() < 0 ? 0 : (int) (frames.current().number() - anchor.number());
        tracer.tracePast(prospect.outline(), offset -> strand.in(frames.at(offset)), sinceAnchor, anchor, fill.past);
        fill.site.chooseRim(fill.past, future);
        fringedLead += fill.site.isFringed() ? 1 : -1;
        fill.site.span(smoother, anchor.picture().format());
        Runnable mendPast = () -> pastMender.mend(fill.site, fill.past);
        workers.runAll(
                future.isEmpty() ? List.of(mendPast) : List.of(mendPast, () -> futureMender.mend(fill.site, future)));
    }

    /**
     * The anchor gets the past and the inventions alone. With the future in it too, that would count twice from now on.
     */
    private void settle(List<HoleFill> fills, List<HoleFill> lacking, SpatialInpainter invention, Rect scene) {
        Frame picture = anchor.picture();
        fills.forEach(fill -> fill.writeTo(picture, fill.site.unknown));
        if (!lacking.isEmpty() && invention.invent(picture, lostIn(lacking), scene)) {
            for (HoleFill fill : lacking) {
                fill.adoptInvention(picture);
                fill.writeTo(picture, fill.site.unknown);
            }
        }
        fills.forEach(fill -> anchor.doubt(fill.site, fill.past.doubt));
    }

    private Mask lostIn(List<HoleFill> lacking) {
        lost.reset(anchor.picture().format().width(), anchor.picture().format().height());
        for (HoleFill fill : lacking) {
            Rect window = fill.site.window();
            fill.lost.forEachRun((y, from, to) -> lost.add(new Rect(window.x() + from, window.y() + y, to - from, 1)));
        }
        return lost;
    }
}
