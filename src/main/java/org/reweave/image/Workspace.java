package org.reweave.image;

/** Grows scratch arrays. A regrown array has room to spare, so that a slowly growing hole seldom allocates. */
public final class Workspace {
    private Workspace() {}

    public static float[] atLeast(float[] array, int length) {
        return array.length >= length ? array : new float[roomy(array.length, length)];
    }

    public static int[] atLeast(int[] array, int length) {
        return array.length >= length ? array : new int[roomy(array.length, length)];
    }

    public static byte[] atLeast(byte[] array, int length) {
        return array.length >= length ? array : new byte[roomy(array.length, length)];
    }

    private static int roomy(int held, int needed) {
        return Math.max(needed, held + held / 4);
    }
}
