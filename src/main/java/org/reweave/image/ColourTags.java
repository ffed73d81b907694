package org.reweave.image;

/** How samples become colours. The numbers are the code points of ITU-T H.273, which codecs store. */
public record ColourTags(Range range, int matrix, int primaries, int transfer) {
    public static final int UNSPECIFIED = 2;
    public static final int BT709 = 1;
    public static final int BT601 = 6;
    public static final ColourTags UNTAGGED = new ColourTags(Range.UNSPECIFIED, UNSPECIFIED, UNSPECIFIED, UNSPECIFIED);
    public static final ColourTags FULL = new ColourTags(Range.FULL, UNSPECIFIED, UNSPECIFIED, UNSPECIFIED);

    private static final int RGB = 0;
    private static final int RESERVED = 3;
    private static final int LAST_MATRIX = 17;
    private static final int LAST_PRIMARIES = 12;
    private static final int EBU_PRIMARIES = 22;
    private static final int LAST_TRANSFER = 18;

    /** Whether black and white are at 16 and 235, or at the ends of the scale. */
    public enum Range {
        UNSPECIFIED,
        LIMITED,
        FULL
    }

    /**
     * These tags without those that no picture can have: reserved numbers, and for YUV or grey the matrix that says the
     * planes are RGB. Some screen recorders write zeros for all.
     */
    public ColourTags possibleIn(ColourModel model) {
        boolean knownMatrix = matrix == RGB ? model == ColourModel.RGB : matrix != RESERVED && matrix <= LAST_MATRIX;
        return new ColourTags(
                range,
                knownMatrix ? matrix : UNSPECIFIED,
                isAssigned(primaries, LAST_PRIMARIES) || primaries == EBU_PRIMARIES ? primaries : UNSPECIFIED,
                isAssigned(transfer, LAST_TRANSFER) ? transfer : UNSPECIFIED);
    }

    private static boolean isAssigned(int codePoint, int last) {
        return codePoint > 0 && codePoint != RESERVED && codePoint <= last;
    }

    /** Untagged video is limited; untagged grey and RGB are full. */
    public boolean isFullRange(ColourModel model) {
        return range == Range.FULL || (range == Range.UNSPECIFIED && model != ColourModel.YUV);
    }

    public float redWeight() {
        return switch (matrix) {
            case BT709 -> 0.2126f;
            case 9, 10 -> 0.2627f;
            default -> 0.299f;
        };
    }

    public float blueWeight() {
        return switch (matrix) {
            case BT709 -> 0.0722f;
            case 9, 10 -> 0.0593f;
            default -> 0.114f;
        };
    }
}
