package org.reweave.exemplar;

/** From a pixel to the one that it is copied from. */
record Offset(int dx, int dy) {
    float length() {
        return (float) Math.hypot(dx, dy);
    }

    /** Whether two differ by a pixel at most, each way. */
    boolean adjoins(Offset other) {
        return Math.abs(dx - other.dx) <= 1 && Math.abs(dy - other.dy) <= 1;
    }
}
