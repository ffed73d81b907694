package org.reweave.sparse;

/** The generator behind every pattern: a 32-bit hash, fixed by {@code docs/sparse-format.md}. */
public final class PatternHash {
    private static final int STEP = 0x9E3779B9;

    private PatternHash() {}

    static int mix(int value) {
        int x = (value ^ value >>> 16) * 0x7FEB352D;
        x = (x ^ x >>> 15) * 0x846CA68B;
        return x ^ x >>> 16;
    }

    /** The {@code index}th word of the sequence that a key stands for. */
    static int word(int key, int index) {
        return mix(key + (index + 1) * STEP);
    }

    /** Scales a word to the range from 0 to before {@code bound}. */
    static int below(int word, int bound) {
        return (int) ((Integer.toUnsignedLong(word) * bound) >>> 32);
    }

    /** The key from which a seed's patterns are drawn. */
    static int patternKey(long seed) {
        return word(word((int) seed, 0), (int) (seed >>> 32));
    }

    /** What a stream stores so that a wrong seed can be told. */
    public static int seedCheck(long seed) {
        return word(word((int) seed, 1), (int) (seed >>> 32));
    }
}
