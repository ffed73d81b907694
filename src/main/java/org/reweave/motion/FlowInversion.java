package org.reweave.motion;

/**
 * Inverts optical flow at a point: Chen, Lu, Chen, Ruchala and Olivera, "A simple fixed-point approach to invert a
 * deformation field" (2008).
 *
 * @param tolerance a change of flow, in pixels, below which no further round is run
 */
public record FlowInversion(int mostRounds, float tolerance) {
    /** Flow that can be read anywhere. */
    @FunctionalInterface
    public interface Flow {
        /** Sets the first two values to u and v, and may set more. */
        void read(float x, float y, float[] into);
    }

    /** Starts from a guess of (u, v), and leaves in its place what the flow reads where it leads to (x, y). */
    public void findSource(Flow flow, float x, float y, float[] guess) {
        for (int round = 0; round < mostRounds; round++) {
            float u = guess[0];
            float v = guess[1];
            flow.read(x - u, y - v, guess);
            if (Math.abs(guess[0] - u) + Math.abs(guess[1] - v) < tolerance) {
                return;
            }
        }
    }
}
