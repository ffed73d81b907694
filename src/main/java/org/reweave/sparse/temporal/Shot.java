package org.reweave.sparse.temporal;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.reweave.motion.AffineMotion;

/**
 * Frames with no cut between them, from the one with the number {@code first} on.
 *
 * @param isSlight whether a motion is no more than aliasing can feign
 */
record Shot(long first, List<TrackedFrame> frames, Predicate<AffineMotion> isSlight) {
    private static final int AROUND = 20;

    long last() {
        return first + frames.size() - 1;
    }

    Shot lastFrames(int most) {
        int count = Math.min(most, frames.size());
        return new Shot(last() + 1 - count, frames.subList(frames.size() - count, frames.size()), isSlight);
    }

    /**
     * The camera's motion to the frame before. Where most frames around stand still, or all get nowhere together, a
     * slight one is an error.
     */
    AffineMotion steadiedMotion(long number) {
        AffineMotion own = at(number).globalMotion;
        return isSlight.test(own) && (isCameraFixedAround(number) || isSlight.test(netMotionAround(number)))
                ? AffineMotion.STILL
                : own;
    }

    boolean isCameraFixedAround(long number) {
        long[] numbers = numbersAround(number).toArray();
        return 2
                        * LongStream.of(numbers)
                                .filter(n -> at(n).globalMotion.equals(AffineMotion.STILL))
                                .count()
                >= numbers.length;
    }

    private AffineMotion netMotionAround(long number) {
        return numbersAround(number)
                .mapToObj(n -> at(n).globalMotion)
                .reduce(AffineMotion.STILL, (sum, step) -> sum.plus(step, 1));
    }

    /** Of frames that have one before them. */
    private LongStream numbersAround(long number) {
        long from = Math.max(first + 1, Math.min(number - AROUND, last() - 2 * AROUND));
        return LongStream.rangeClosed(from, Math.min(last(), from + 2 * AROUND));
    }

    TrackedFrame at(long number) {
        return frames.get((int) (number - first));
    }
}
