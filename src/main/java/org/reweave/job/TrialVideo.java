package org.reweave.job;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.ColourTags;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;

/** A made-up 1080p pan that costs next to nothing to draw, and goes on until its clock has seen enough. */
final class TrialVideo implements Source {
    static final VideoFormat FORMAT =
            VideoFormat.of(1920, 1080, PixelLayout.YUV420, ColourTags.UNTAGGED, Timing.PICTURES);

    /** In pixels a frame, and in frames until the pan turns back. */
    private static final int SPEED = 2;

    private static final int SWEEP = 100;

    private final Frame scene = new Frame(FORMAT.withSize(FORMAT.width() + SPEED * SWEEP, FORMAT.height()));
    private final TrialClock clock;
    private int number;

    TrialVideo(TrialClock clock) {
        this.clock = clock;
        SplittableRandom random = new SplittableRandom(1);
        for (int p = 0; p < scene.planeCount(); p++) {
            Plane plane = scene.plane(p);
            FloatPlane coarse = new FloatPlane(plane.width() / 16 + 1, plane.height() / 16 + 1);
            for (int i = 0; i < coarse.size(); i++) {
                coarse.data()[i] = random.nextFloat(40, 210);
            }
            new BilinearUpsampler().of(coarse, 4, 4).store(plane, 0, plane.height());
        }
    }

    @Override
    public VideoFormat format() {
        return FORMAT;
    }

    @Override
    public OptionalLong expectedFrames() {
        return OptionalLong.empty();
    }

    private static Rect viewAt(int frame) {
        return FORMAT.bounds().shift(SPEED * Math.abs(frame % (2 * SWEEP) - SWEEP), 0);
    }

    Plane lumaAt(int frame) {
        return scene.plane(0).view(viewAt(frame));
    }

    @Override
    public boolean read(Slot slot) {
        Rect view = viewAt(number);
        for (int p = 0; p < scene.planeCount(); p++) {
            slot.frame().plane(p).copyFrom(scene.plane(p).view(scene.inPlane(p, view)));
        }
        slot.frame().setTime(number++, 1);
        return !clock.hasSeenEnough();
    }
}
