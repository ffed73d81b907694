package org.reweave.fill;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.concurrent.Cancellation;
import org.reweave.image.BlackBars;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;
import org.reweave.motion.AffineMotion;
import org.reweave.motion.GlobalMotionEstimator;
import org.reweave.motion.MaskedPicture;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.Slot;

/**
 * The frames of a shot, beyond the lookahead, that show what stays hidden until then. They are read only when something
 * is to be inpainted, and no further than is needed. For one thread.
 */
public final class DistantFrames implements AutoCloseable {
    /** When so many are kept, reading waits until the fill has passed one. */
    private static final int MOST_KEPT = 12;

    /** In frames. A shorter stretch would keep frames that the lookahead reaches anyway. */
    private static final int LEAST_STRETCH = 8;

    private final SecondReading reading;
    private final int horizon;
    private final GlobalMotionEstimator globalMotion;
    private final DisocclusionDetector detector;
    private final Slot[] slots;
    private final Mask hidden = new Mask();

    /** One for each frame that has been read and that the fill has not reached. */
    private final Deque<Step> steps = new ArrayDeque<>();

    private long first = -1;
    private long next;
    private int kept;
    private int breaks;
    private boolean ended;

    /** A frame with the pixels that it hides. */
    record Shown(Frame picture, Mask guarded) {}

    /** The motion leads from the frame that is being filled to the distant one. */
    record View(Shown frame, AffineMotion motion) {}

    /** The motion leads to this frame from the one before. There is none at a cut, or after a frame with no hole. */
    private record Step(long number, Optional<AffineMotion> motion, Optional<Shown> frame) {}

    /** Takes over the reading. The lookahead and the horizon are in frames. */
    public DistantFrames(SecondReading reading, VideoFormat format, Kernels kernels, int lookahead, int horizon) {
        this.reading = reading;
        this.horizon = horizon;
        globalMotion = new GlobalMotionEstimator(kernels);
        detector = new DisocclusionDetector(format, Math.max(LEAST_STRETCH, lookahead / 2));
        slots = new Slot[] {new Slot(format), new Slot(format)};
    }

    /** Is told of every frame that the fill reaches. */
    void reach(long number) {
        if (first < 0) {
            first = number;
            next = number;
        }
        while (!steps.isEmpty() && steps.getFirst().number <= number) {
            count(steps.removeFirst(), -1);
        }
    }

    /** For the frame that the fill has reached, the nearest first. */
    List<View> after(long number) {
        while (!ended && next <= number + horizon && breaks == 0 && kept < MOST_KEPT) {
            readNext();
            reach(number);
        }
        List<View> views = new ArrayList<>();
        AffineMotion motion = AffineMotion.STILL;
        for (Step step : steps) {
            if (step.motion.isEmpty()) {
                break;
            }
            motion = motion.then(step.motion.get());
            if (step.frame.isPresent()) {
                views.add(new View(step.frame.get(), motion));
            }
        }
        return views;
    }

    private void readNext() {
        Cancellation.check();
        Slot slot = slots[0];
        slots[0] = slots[1];
        slots[1] = slot;
        slot.arrive(next, 0);
        ended = !reading.read(slot);
        if (ended) {
            return;
        }
        MaskedPicture now = PictureStructure.FRAME.in(slot);
        MaskedPicture before = PictureStructure.FRAME.in(slots[0]);
        now.take(slot);
        Optional<AffineMotion> motion =
                next == first || before.regions().isEmpty() ? Optional.empty() : globalMotion.between(before, now);
        hidden.copyFrom(now.guarded());
        BlackBars.barsAround(BlackBars.wholeSceneOf(slot.frame(), slot.hole()), hidden.bounds())
                .forEach(bar -> hidden.add(bar.grow(MaskedPicture.GUARD_BAND)));
        Optional<Shown> frame = Optional.empty();
        if (motion.isEmpty()) {
            globalMotion.forget();
            detector.restart(hidden);
        } else if (detector.accept(hidden, motion.get())) {
            frame = Optional.of(
                    new Shown(slot.frame().crop(slot.frame().format().bounds()), hidden.copy()));
        }
        steps.addLast(new Step(slot.number(), motion, frame));
        next = slot.number() + 1;
        count(steps.getLast(), 1);
    }

    private void count(Step step, int sign) {
        kept += step.frame.isPresent() ? sign : 0;
        breaks += step.motion.isEmpty() ? sign : 0;
    }

    @Override
    public void close() {
        reading.close();
    }
}
