package org.reweave.media.animation;

import java.math.BigInteger;
import org.reweave.image.Rational;

/** How long a frame shows, in seconds, as a fraction of two 16-bit numbers. It may be 0. */
public record Delay(int numerator, int denominator) {
    static final int MOST = 0xFFFF;

    static Delay ofHundredths(int hundredths) {
        return new Delay(hundredths, 100);
    }

    /** Exact where 16 bits allow, and else as fine as they allow. */
    public static Delay of(long ticks, Rational tick) {
        BigInteger above = BigInteger.valueOf(Math.max(0, ticks)).multiply(BigInteger.valueOf(tick.numerator()));
        BigInteger below = BigInteger.valueOf(tick.denominator());
        BigInteger common = above.gcd(below);
        if (above.max(below).divide(common).bitLength() <= Short.SIZE) {
            return new Delay(
                    above.divide(common).intValue(), below.divide(common).intValue());
        }
        double seconds = ticks * tick.value();
        int denominator = (int) Math.max(1, MOST / Math.max(1, seconds));
        return new Delay((int) Math.min(MOST, Math.round(seconds * denominator)), denominator);
    }

    double seconds() {
        return (double) numerator / denominator;
    }
}
