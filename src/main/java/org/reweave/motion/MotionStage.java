package org.reweave.motion;

import java.util.ArrayList;
import java.util.List;
import org.reweave.compute.Kernels;
import org.reweave.image.Rect;
import org.reweave.image.Regions;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Stage;

/** Links each picture's holes to the picture before it, and that one's to this. */
public final class MotionStage implements Stage {
    private final List<PictureStructure> strands;
    private final Directions directions;
    private final GlobalMotionEstimator cameraTracker;
    private final FramePairEstimator linker;

    /** Which links the fill will follow. */
    public enum Directions {
        BACKWARD,
        BOTH
    }

    /** Flow is found on pictures that are halved until they have no more than {@code flowLines} on the short side. */
    public MotionStage(VideoFormat format, Kernels kernels, Directions directions, int flowLines) {
        this.directions = directions;
        strands = PictureStructure.of(format);
        int shift = 0;
        while (Math.min(format.width(), format.height() / strands.size()) >> shift > flowLines) {
            shift++;
        }
        cameraTracker = new GlobalMotionEstimator(kernels);
        linker = new FramePairEstimator(kernels, shift);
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
        for (PictureStructure strand : strands) {
            MaskedPicture now = strand.in(frames.current());
            now.take(frames.current());
            now.backward().clear();
            now.forward().clear();
            if (frames.behind() > 0 && !frames.current().isRemasked()) {
                link(strand.in(frames.at(-1)), now);
            }
        }
    }

    private void link(MaskedPicture before, MaskedPicture now) {
        if (before.regions().isEmpty() && now.regions().isEmpty()) {
            return;
        }
        cameraTracker.between(now, before).ifPresent(camera -> {
            if (directions == Directions.BACKWARD) {
                linker.link(now, now.regions(), before, camera, now.backward());
            } else {
                linkBothWays(before, now, camera);
            }
        });
    }

    /** One search takes in the holes of both pictures, so that its inverse serves as the way forward. */
    private void linkBothWays(MaskedPicture before, MaskedPicture now, AffineMotion camera) {
        List<Rect> regions = new ArrayList<>(now.regions());
        before.regions().forEach(region -> Regions.absorb(regions, region, MaskedPicture.NEAR));
        linker.link(now, regions, before, camera, now.backward());
        if (!before.forward().invert(now.backward())) {
            linker.link(before, before.regions(), now, camera.inverse(), before.forward());
        }
    }
}
