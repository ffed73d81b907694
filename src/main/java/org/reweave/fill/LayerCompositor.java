package org.reweave.fill;

import java.util.List;
import org.reweave.compute.Resident;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.motion.FlowWindow;
import org.reweave.motion.Layer;

/**
 * Lays the front layer's candidates over the back's, on the host, for one group of holes that has two layers. The
 * front's outline is carried through the hole with its pixels: it is there where its trajectories lead to itself.
 */
final class LayerCompositor {
    /** In levels², added to a trajectory's uncertainty, whose inverse is its vote on the outline. */
    private static final float LEAST_UNCERTAINTY = 10;

    /** The vote of the layers around the hole. It decides where no trajectory is any good. */
    private static final float BOUNDARY_VOTE = 0.0015f;

    /** The mean vote above which a pixel is the front's. A doubtful one is better taken from the back. */
    private static final float THRESHOLD = 0.1f;

    /** Within this of the threshold, the two layers are mixed. */
    private static final float SOFTNESS = 0.8f;

    /** Of the window, the pixels that are mostly the front's. */
    final Mask front = new Mask();

    final FillCandidate pastFront;

    private final PixelLayout layout;
    private final Smoother smoother;
    private final FloatPlane votes = new FloatPlane();
    private final Mask touched = new Mask();

    /** The past's back, as it was before the front covered it. */
    private final FillCandidate covered;

    LayerCompositor(PixelLayout layout, Smoother smoother) {
        this.layout = layout;
        this.smoother = smoother;
        pastFront = new FillCandidate(layout, Layer.FRONT);
        covered = new FillCandidate(layout, Layer.BACK);
    }

    /** The labels are those of the picture's own front around the holes. */
    void composite(HoleContext context, FlowWindow labels, FillCandidate past, FutureCandidates.Hole hole) {
        vote(context, labels, List.of(pastFront, hole.futureFront()));
        front.above(votes, THRESHOLD);
        touched.above(votes, THRESHOLD - SOFTNESS);
        Resident.fetch(List.of(past.planes, pastFront.planes, hole.future().planes, hole.futureFront().planes));
        covered.copyFrom(past);
        touched.forEachIndex(pixel -> cover(past, pastFront, pixel));
        if (hole.future().extent().area() > 0) {
            touched.forEachIndex(pixel -> cover(hole.future(), hole.futureFront(), pixel));
        }
    }

    private void vote(HoleContext context, FlowWindow labels, List<FillCandidate> fronts) {
        FillCandidate[] voters = fronts.stream().filter(each -> !each.isEmpty()).toArray(FillCandidate[]::new);
        float[] means = labels.readFrontness(context.window(), votes).data();
        context.holes[0].forEachIndex(pixel -> {
            float total = BOUNDARY_VOTE;
            float sum = total * means[pixel];
            for (FillCandidate voter : voters) {
                float weight = 1 / (LEAST_UNCERTAINTY + voter.uncertaintyAt(pixel));
                sum += voter.showsFront(pixel) ? weight : -weight;
                total += weight;
            }
            means[pixel] = sum / total;
        });
        smoother.blurFinely(votes, votes);
    }

    /** Where the front is and has no pixel, the back's would be a ghost, so there is none. */
    private void cover(FillCandidate back, FillCandidate over, int pixel) {
        float opacity = opacityAt(pixel);
        boolean hasFront = !over.isEmpty() && over.showsFront(pixel);
        if (hasFront && opacity < 1 && back.has(pixel)) {
            back.mixIn(over, pixel, opacity);
        } else if (opacity >= 0.5f && hasFront) {
            back.take(over, pixel);
        } else if (opacity >= 0.5f) {
            back.drop(pixel);
        }
    }

    private float opacityAt(int pixel) {
        return Levels.clamp((votes.data()[pixel] - THRESHOLD + SOFTNESS) / (2 * SOFTNESS), 0, 1);
    }

    /** Puts the back's own pixels into a reference frame wherever the front has covered them. */
    void uncover(Rect window, ReferenceFrame behind) {
        touched.forEachIndex(pixel -> {
            if (!covered.has(pixel)) {
                return;
            }
            int x = pixel % window.width();
            int y = pixel / window.width();
            behind.setUncertainty(window.x() + x, window.y() + y, covered.uncertaintyAt(pixel));
            for (int p = 0; p < layout.planes(); p++) {
                int sample = covered.sampleOf(pixel, p);
                if (sample >= 0) {
                    behind.picture()
                            .plane(p)
                            .setWorking(
                                    (window.x() + x) >> layout.shiftX(p),
                                    (window.y() + y) >> layout.shiftY(p),
                                    covered.planes.read()[p].data()[sample]);
                }
            }
        });
    }
}
