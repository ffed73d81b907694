package org.reweave.compute.vector;

/** Loops over scores, in arrays that are a whole number of vectors long. */
final class VectorScores {
    private VectorScores() {}

    static void addScaled(float[] column, float factor, float[] scores) {
        for (int at = 0; at < column.length; at += Lanes.COUNT) {
            Lanes.load(scores, at)
                    .add(Lanes.load(column, at).mul(Lanes.all(factor)))
                    .intoArray(scores, at);
        }
    }

    /** The first vector of scores from {@code start} on that has one at or below the bar. */
    static int nextWithin(float bar, float[] scores, int start) {
        float above = Math.nextUp(bar);
        int at = start;
        while (at < scores.length
                && !Lanes.load(scores, at).lt(Lanes.all(above)).anyTrue()) {
            at += Lanes.COUNT;
        }
        return at;
    }
}
