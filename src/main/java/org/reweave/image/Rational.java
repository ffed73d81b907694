package org.reweave.image;

/** An exact ratio, such as a frame rate or the length of a clock's tick. */
public record Rational(int numerator, int denominator) {
    public static final Rational ONE = new Rational(1, 1);

    public Rational {
        if (numerator <= 0 || denominator <= 0) {
            throw new IllegalArgumentException("not a positive ratio: " + numerator + "/" + denominator);
        }
    }

    public double value() {
        return (double) numerator / denominator;
    }

    public Rational inverse() {
        return new Rational(denominator, numerator);
    }
}
