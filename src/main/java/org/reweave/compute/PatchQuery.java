package org.reweave.compute;

/**
 * A patch to match, and the distance to match it by, as plain data that any kernel can take: a list of terms, each a
 * place in the exemplar, the value wanted there, and a weight. A norm adds up the differences.
 */
public final class PatchQuery {
    private final Norm norm;
    private final int[] offsets;
    private final float[] values;
    private final float[] weights;
    private int terms;

    public PatchQuery(Norm norm, int mostTerms) {
        this.norm = norm;
        offsets = new int[mostTerms];
        values = new float[mostTerms];
        weights = new float[mostTerms];
    }

    public void clear() {
        terms = 0;
    }

    /** Adds a term at an {@link Exemplars#offsetOf}. */
    public void add(int offset, float value, float weight) {
        offsets[terms] = offset;
        values[terms] = value;
        weights[terms++] = weight;
    }

    public Norm norm() {
        return norm;
    }

    public int terms() {
        return terms;
    }

    public int[] offsets() {
        return offsets;
    }

    public float[] values() {
        return values;
    }

    public float[] weights() {
        return weights;
    }

    /** The distance to the patch at a corner. Once it has passed {@code limit}, the rest is not added. */
    public float distanceTo(float[] features, int corner, float limit) {
        float distance = 0;
        for (int t = 0; t < terms && distance <= limit; t++) {
            distance = norm.add(distance, features[corner + offsets[t]] - values[t], weights[t]);
        }
        return distance;
    }
}
