package org.reweave.fill;

import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.motion.MaskedPicture;

/** The fill of one site in one picture. It is built up in the past's layer. */
final class HoleFill {
    /** A pixel is invented anew once its doubt is this many times the membrane's. */
    private static final float WORN_OUT = 8;

    /** The doubt of an invented pixel, in doubts of the membrane. */
    private static final float INVENTED = 1.5f;

    /** No pixel is worse than this many doubts of the membrane, since it would have been faded to that. */
    private static final float MOST_DOUBT = 1.5f;

    /** Added to doubts that are compared, in levels², so that two sure pixels weigh alike. */
    private static final float LEAST_DOUBT = 0.1f;

    /**
     * How much of an invention's broad shapes is kept. The rest gives way to the membrane, which is less often wrong.
     */
    private static final float INVENTED_SHAPE = 0.5f;

    /** Lost pixels are invented if this many have no other kind within two pixels. A membrane spans slivers as well. */
    private static final int LEAST_LOST_CORE = 16;

    final HoleContext site;
    final FillCandidate past;

    final Mask lost = new Mask();

    private final Smoother smoother;
    private final Mask found = new Mask();
    private final Mask spare = new Mask();
    private final FloatPlane share = new FloatPlane();
    private final FloatPlane scratch = new FloatPlane();

    private FillCandidate future;

    HoleFill(PixelLayout layout, Smoother smoother) {
        this.smoother = smoother;
        site = new HoleContext(layout);
        past = new FillCandidate(layout);
        future = new FillCandidate(layout);
    }

    void begin(MaskedPicture sight, FuturePropagation.Prospect prospect) {
        site.survey(sight, prospect.outline());
        future = prospect.future();
    }

    /** Takes from the future what the past lacks, and marks as lost what both lack. */
    void findLost() {
        findLost(Float.POSITIVE_INFINITY);
    }

    /** The same, with worn-out pixels counted as lacking. */
    void findLostAndWorn() {
        findLost(WORN_OUT);
    }

    private void findLost(float worn) {
        Mask hole = site.unknown[0];
        lost.reset(hole.width(), hole.height());
        float[] taken = share.reshape(hole.width(), hole.height()).fill(0).data();
        float[] doubt = past.doubt.data();
        boolean rimless = site.isRimless();
        boolean[] anyTaken = {false};
        site.unknownRuns[0].forEach((y, from, to) -> {
            for (int i = y * hole.width() + from; i < y * hole.width() + to; i++) {
                float limit = Levels.min(worn * site.smoothDoubt.data()[i], FillCandidate.MISSING);
                if (doubt[i] >= limit
                        && !future.isEmpty()
                        && future.doubt.data()[i] < Levels.min(doubt[i], FillCandidate.MISSING)) {
                    taken[i] = 1;
                    anyTaken[0] = true;
                    doubt[i] = future.doubt.data()[i];
                }
                if (doubt[i] >= limit) {
                    lost.data()[i] = 1;
                    // If it is left to the membrane, it is worn out from the start, and waits for the next renewal.
                    // With no rim there is not even a membrane, so it stays missing.
                    doubt[i] = rimless
                            ? FillCandidate.MISSING
                            : Levels.min(doubt[i], WORN_OUT * site.smoothDoubt.data()[i]);
                }
            }
        });
        if (anyTaken[0]) {
            featherTaken();
            mixInFuture();
        }
    }

    private void featherTaken() {
        smoother.broadly(share, scratch);
        for (int i = 0; i < share.size(); i++) {
            if (share.data()[i] == 0 && future.doubt.data()[i] < FillCandidate.MISSING) {
                share.data()[i] = Levels.min(1, 2 * scratch.data()[i]);
            }
        }
    }

    boolean needsInvention() {
        return !lost.isEmpty()
                && !lost.isFull()
                && Morphology.growSquare(found.copyFrom(lost).invert(), 2, spare)
                                .count()
                        <= spare.size() - LEAST_LOST_CORE;
    }

    /** Takes over what was invented in the picture. */
    void adoptInvention(Frame picture) {
        float broadShare = site.isRimless() ? 0 : 1 - INVENTED_SHAPE;
        for (int p = 0; p < past.planes.length; p++) {
            picture.plane(p).read(picture.inPlane(p, site.window()), scratch);
            float[] own = past.planes[p].data();
            float[] novelty = scratch.data();
            byte[] fresh = spare.coarsen(
                            lost, site.layout().shiftX(p), site.layout().shiftY(p))
                    .data();
            for (int i = 0; i < scratch.size(); i++) {
                novelty[i] = fresh[i] * (novelty[i] - own[i]);
                own[i] += novelty[i];
            }
            smoother.broadly(scratch, scratch);
            for (int i = 0; i < scratch.size(); i++) {
                own[i] -= fresh[i] * broadShare * novelty[i];
            }
        }
        for (int i = 0; i < lost.size(); i++) {
            if (lost.data()[i] != 0) {
                past.doubt.data()[i] = INVENTED * site.smoothDoubt.data()[i];
            }
        }
    }

    /** Weighs past and future by their doubts. The future's share falls to nothing before its knowledge ends. */
    void blend() {
        if (future.isEmpty()) {
            return;
        }
        float[] shares = share.reshape(lost.width(), lost.height()).data();

        weighByDoubts(past.doubt.data(), future.doubt.data(), site.smoothDoubt, shares);
        found.copyFrom(site.unknown[0]).invert();
        smoother.spanBroadly(found, share);
        smoother.spanBroadly(found, future.presence);
        weighByPresence(future.presence.data(), future.doubt, shares);
        mixInFuture();
    }

    /** This loop and the next have no branch and one index, so that the JIT vectorises them. */
    private static void weighByDoubts(float[] pastDoubt, float[] futureDoubt, FloatPlane smoothDoubt, float[] shares) {
        float[] smooth = smoothDoubt.data();
        for (int i = 0, end = smoothDoubt.size(); i < end; i++) {
            float most = MOST_DOUBT * smooth[i];
            float ratio = (Math.min(futureDoubt[i], most) + LEAST_DOUBT) / (Math.min(pastDoubt[i], most) + LEAST_DOUBT);
            shares[i] = 1 / (1 + ratio * ratio);
        }
    }

    private static void weighByPresence(float[] presence, FloatPlane futureDoubt, float[] shares) {
        float[] doubt = futureDoubt.data();
        for (int i = 0, end = futureDoubt.size(); i < end; i++) {
            shares[i] *= Math.max(0, Math.min(Math.min(2 * presence[i] - 1, FillCandidate.MISSING - doubt[i]), 1));
        }
    }

    private void mixInFuture() {
        for (int p = 0; p < past.planes.length; p++) {
            int shiftX = site.layout().shiftX(p);
            int shiftY = site.layout().shiftY(p);
            int width = past.planes[p].width();
            float[] own = past.planes[p].data();
            float[] other = future.planes[p].data();
            site.unknownRuns[p].forEach((y, from, to) -> {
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
        for (int p = 0; p < past.planes.length; p++) {
            Plane plane = picture.plane(p).view(picture.inPlane(p, site.window()));
            FloatPlane own = past.planes[p];
            Rect window = picture.inPlane(p, site.window());
            Rect inside = picture.inPlane(p, limit).shift(-window.x(), -window.y());
            samples[p].forEachRun(inside.y(), inside.bottom(), (y, from, to) -> {
                for (int x = Math.max(from, inside.x()); x < Math.min(to, inside.right()); x++) {
                    plane.setWorking(x, y, own.get(x, y));
                }
            });
        }
    }
}
