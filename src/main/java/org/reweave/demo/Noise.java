package org.reweave.demo;

/** Smooth random texture that depends on its coordinates alone. */
final class Noise {
    private Noise() {}

    /** From 0 to 1, constant within each unit square. */
    static double cell(double x, double y) {
        long hash = (long) Math.floor(x) * 0x9E3779B97F4A7C15L + (long) Math.floor(y) * 0xC2B2AE3D27D4EB4FL;
        hash = (hash ^ hash >>> 31) * 0xD6E8FEB86659FD93L;
        return (((hash ^ hash >>> 29) * 0x9E3779B97F4A7C15L) >>> 11) * 0x1p-53;
    }

    /** From about -1 to 1, with features from {@code size} pixels down, halving with each octave. */
    static double fractal(double x, double y, double size, int octaves) {
        double sum = 0;
        double weight = 1;
        double scale = 1 / size;
        for (int octave = 0; octave < octaves; octave++) {
            sum += weight * (smooth(x * scale + 17.3 * octave, y * scale + 5.1 * octave) - 0.5);
            weight *= 0.65;
            scale *= 2;
        }
        return sum;
    }

    private static double smooth(double x, double y) {
        double across = ease(x - Math.floor(x));
        double top = cell(x, y) + across * (cell(x + 1, y) - cell(x, y));
        double bottom = cell(x, y + 1) + across * (cell(x + 1, y + 1) - cell(x, y + 1));
        return top + ease(y - Math.floor(y)) * (bottom - top);
    }

    private static double ease(double t) {
        return t * t * (3 - 2 * t);
    }
}
