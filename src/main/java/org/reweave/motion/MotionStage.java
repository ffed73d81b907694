package org.reweave.motion;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.reweave.compute.Kernels;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.Regions;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Stage;

/** Estimates the flow around each picture's holes: backward to the picture before, and from that one forward. */
public final class MotionStage implements Stage {
    private final List<PictureStructure> structures;
    /** Which flow the fill will chain. */
    private final Directions directions;

    private final GlobalMotionEstimator globalMotion;
    private final FramePairEstimator pairs;
    private final FloatPlane frontness = new FloatPlane();
    private final Mask front = new Mask();
    private final Map<PictureStructure, Stillness> stillness = new EnumMap<>(PictureStructure.class);

    /** Which flow the fill will chain. */
    public enum Directions {
        BACKWARD,
        BOTH
    }

    /** Flow is found on pictures that are halved until they have no more than {@code flowLines} on the short side. */
    public MotionStage(VideoFormat format, Kernels kernels, Directions directions, int flowLines) {
        this.directions = directions;
        structures = PictureStructure.of(format);
        int shift = 0;
        while (Math.min(format.width(), format.height() / structures.size()) >> shift > flowLines) {
            shift++;
        }
        globalMotion = new GlobalMotionEstimator(kernels);
        pairs = new FramePairEstimator(kernels, shift);
    }

    @Override
    public String name() {
        return "motion";
    }

    @Override
    public int lookbehind() {
        return 1;
    }

    @Override
    public void process(FrameWindow frames) {
        if (frames.current().isHurried()) {
            return;
        }
        for (PictureStructure structure : structures) {
            MaskedPicture now = structure.in(frames.current());
            now.take(frames.current());
            if (frames.behind() > 0
                    && !frames.current().isRemasked()
                    && !frames.at(-1).isHurried()) {
                estimate(
                        structure.in(frames.at(-1)), now, stillness.computeIfAbsent(structure, any -> new Stillness()));
            }
        }
    }

    private void estimate(MaskedPicture before, MaskedPicture now, Stillness still) {
        if (before.regions().isEmpty() && now.regions().isEmpty()) {
            globalMotion.forget();
            return;
        }
        if (still.holds(before, now)) {

            now.backward().back().rest(before.backward().back());
            if (directions == Directions.BOTH) {
                before.forward().back().rest(before.backward().back());
            }
            return;
        }
        globalMotion.between(now, before).ifPresent(global -> {
            if (directions == Directions.BACKWARD) {
                pairs.estimate(now, now.regions(), before, global, now.backward());
            } else {
                estimateBothWays(before, now, global);
            }
            now.label(now.backward(), frontness, front);
        });
        still.learn(before, now);
    }

    /** One search takes in the holes of both pictures, so that its inverse serves as the way forward. */
    private void estimateBothWays(MaskedPicture before, MaskedPicture now, AffineMotion global) {
        List<Rect> regions = new ArrayList<>(now.regions());
        before.regions().forEach(region -> Regions.absorb(regions, region, MaskedPicture.NEAR));
        pairs.estimate(now, regions, before, global, now.backward());
        if (!before.forward().invert(now.backward())) {
            pairs.estimate(before, before.regions(), now, global.inverse(), before.forward());
        }
        if (before.backward().isMissing()) {
            before.label(before.forward(), frontness, front);
        }
    }
}
