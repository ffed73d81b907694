package org.reweave.motion;

import java.util.List;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Neighbourhood;
import org.reweave.pipeline.Stage;

/** Links each picture's holes to the picture before it, and that one's to this. */
public final class MotionStage implements Stage {
    private final List<Strand> strands;
    private final Directions directions;
    private final CameraTracker cameraTracker;
    private final Linker backward;
    private final Linker forward;
    private final Workers workers;

    /** Which links the fill will follow. */
    public enum Directions {
        BACKWARD,
        BOTH
    }

    /** Flow is found on pictures that are halved until they have no more than {@code flowLines} on the short side. */
    public MotionStage(VideoFormat format, Kernels kernels, Directions directions, int flowLines) {
        this.directions = directions;
        strands = Strand.of(format);
        int shift = 0;
        while (Math.min(format.width(), format.height() / strands.size()) >> shift > flowLines) {
            shift++;
        }
        cameraTracker = new CameraTracker(kernels);
        backward = new Linker(kernels, shift);
        forward = new Linker(kernels, shift);
        workers = kernels.workers();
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
    public void process(Neighbourhood frames) {
        for (Strand strand : strands) {
            Sight now = strand.in(frames.current());
            now.take(frames.current());
            now.backward().clear();
            now.forward().clear();
            if (frames.behind() > 0 && !frames.current().isRemasked()) {
                link(strand.in(frames.at(-1)), now);
            }
        }
    }

    private void link(Sight before, Sight now) {
        if (before.regions().isEmpty() && now.regions().isEmpty()) {
            return;
        }
        cameraTracker
                .between(now, before)
                .ifPresent(camera -> workers.forEach(directions == Directions.BOTH ? 2 : 1, direction -> {
                    if (direction == 0) {
                        backward.link(now, before, camera, now.backward());
                    } else {
                        forward.link(before, now, camera.inverse(), before.forward());
                    }
                }));
    }
}
