package org.reweave.job;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.reweave.concurrent.Background;
import org.reweave.image.ColourTags;
import org.reweave.image.FloatPlane;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Measurements;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;

/**
 * Fills a small made-up video while a live source is being connected to, and its first frames are hurried. The fill's
 * code is many times slower until the JIT has compiled it.
 */
final class JitWarmUp implements Source {
    private static final VideoFormat FORMAT =
            VideoFormat.of(400, 256, PixelLayout.YUV420, ColourTags.UNTAGGED, Timing.PICTURES);
    private static final Rect HOLE = new Rect(140, 90, 120, 72);
    private static final int FRAMES = 150;
    private static final int HURRIED_FRAMES = 20;

    /** A thing that crosses the hole, so that the code for two layers and for inpainting is run too. */
    private static final Rect PASSER = new Rect(20, 40, 90, 170);

    private static final int PASSER_SPEED = 5;

    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final long start = System.nanoTime();
    private final FloatPlane texture = new FloatPlane(FORMAT.width() + FRAMES, FORMAT.height());
    private int number;

    private JitWarmUp() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < texture.size(); i++) {
            texture.data()[i] = (float) (128
                    + 50 * Math.sin(i % texture.width() / 5.0) * Math.cos(Math.floorDiv(i, texture.width()) / 7.0)
                    + random.nextInt(20));
        }
    }

    /** Starts it on a thread of its own. It ends by itself. */
    static Future<?> begin(int threads) {
        FutureTask<Measurements> task = new FutureTask<>(() -> {
            try (Run run = Run.unseen()) {
                Pipeline pipeline = run.startFrom(new JitWarmUp());
                FillWiring.addBoxRemoval(
                        pipeline, HOLE, "live", run.computeOn(DeviceSpec.CPU, TrialTask.REMOVE, threads), run);
                return pipeline.run(frames -> {});
            }
        });
        Background.start("warm-up", task);
        return task;
    }

    @Override
    public VideoFormat format() {
        return FORMAT;
    }

    @Override
    public OptionalLong expectedFrames() {
        return OptionalLong.empty();
    }

    @Override
    public boolean read(Slot slot) {
        Rect passer = PASSER.shift(PASSER_SPEED * number % FORMAT.width(), 0);
        for (int p = 0; p < slot.frame().planeCount(); p++) {
            Plane plane = slot.frame().plane(p);
            Rect front = slot.frame().inPlane(p, passer);
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < plane.width(); x++) {
                    plane.setWorking(
                            x,
                            y,
                            front.contains(x, y)
                                    ? texture.get(x - front.x(), y - front.y()) / 2
                                    : texture.between(x + 0.7f * number, y));
                }
            }
        }
        slot.frame().setTime(number, 1);
        slot.setHurried(number < HURRIED_FRAMES);
        return number++ < FRAMES && System.nanoTime() - start < LONGEST_NANOS;
    }
}
