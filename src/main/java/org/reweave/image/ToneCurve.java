package org.reweave.image;

/** Maps a primary's signal to that of an ordinary display, on which HDR's reference white is nearly white. */
public enum ToneCurve {
    STANDARD,
    /** SMPTE ST 2084. */
    PQ,
    /** Hybrid log-gamma, which an ordinary display shows well but for its dim white. */
    HLG;

    private static final int STEPS = 1024;
    private static final float HLG_WHITE = 0.8f;

    /** In candelas a square metre: a little above the 203 of ITU-R BT.2408. */
    private static final double PQ_WHITE = 230;

    private static final float[] PQ_TABLE = new float[STEPS + 1];

    static {
        for (int step = 0; step <= STEPS; step++) {
            double root = Math.pow((double) step / STEPS, 1 / 78.84375);
            double light = 10_000 * Math.pow(Math.max(0, root - 0.8359375) / (18.8515625 - 18.6875 * root), 6.277395);
            PQ_TABLE[step] = (float) Math.pow(Math.min(1, light / PQ_WHITE), 1 / 2.4);
        }
    }

    public static ToneCurve of(ColourTags colour) {
        return switch (colour.transfer()) {
            case 16 -> PQ;
            case 18 -> HLG;
            default -> STANDARD;
        };
    }

    /** From 0 to 1. */
    public float apply(float signal) {
        float clamped = Levels.clamp(this == HLG ? signal / HLG_WHITE : signal, 0, 1);
        return this == PQ ? PQ_TABLE[(int) (clamped * STEPS)] : clamped;
    }
}
