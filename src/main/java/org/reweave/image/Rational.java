package org.reweave.image;

import java.math.BigInteger;

/** An exact ratio, such as a frame rate or the length of a clock's tick. */
public record Rational(int numerator, int denominator) {
    public static final Rational ONE = new Rational(1, 1);

    public Rational {
        if (numerator <= 0 || denominator <= 0) {
            throw new IllegalArgumentException("not a positive ratio: " + numerator + "/" + denominator);
        }
    }

    /** The nearest multiple of 1/1000, in its lowest terms. */
    public static Rational inThousandths(double value) {
        int thousandths = Math.toIntExact(Math.round(1000 * value));
        int common =
                BigInteger.valueOf(thousandths).gcd(BigInteger.valueOf(1000)).intValue();
        return new Rational(thousandths / common, 1000 / common);
    }

    public double value() {
        return (double) numerator / denominator;
    }

    public Rational inverse() {
        return new Rational(denominator, numerator);
    }
}
