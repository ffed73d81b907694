package org.reweave.sparse;

import java.math.BigInteger;

/**
 * The order in which datagrams take a frame's samples. It steps by the golden section, so that any run of it, be it one
 * datagram or a burst of them, lies evenly over the frame.
 */
public record SendingOrder(int count, int step, int start) {
    public static SendingOrder of(int count, int frame) {
        int step = (int) (count * 618_034L / 1_000_000);
        while (BigInteger.valueOf(step).gcd(BigInteger.valueOf(count)).intValue() != 1) {
            step++;
        }
        return new SendingOrder(count, step, PatternHash.below(PatternHash.word(0, frame), count));
    }

    public int sampleAt(int place) {
        return (int) ((start + (long) place * step) % count);
    }
}
