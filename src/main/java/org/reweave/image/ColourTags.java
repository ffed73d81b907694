package org.reweave.image;

/** How samples become colours. The numbers are the code points of ITU-T H.273, which codecs store. */
public record ColourTags(Range range, int matrix, int primaries, int transfer) {
    public static final int UNSPECIFIED = 2;
    public static final int BT709 = 1;
    public static final int BT601 = 6;
    public static final ColourTags UNTAGGED = new ColourTags(Range.UNSPECIFIED, UNSPECIFIED, UNSPECIFIED, UNSPECIFIED);
    public static final ColourTags FULL = new ColourTags(Range.FULL, UNSPECIFIED, UNSPECIFIED, UNSPECIFIED);

    /** Whether black and white are at 16 and 235, or at the ends of the scale. */
    public enum Range {
        UNSPECIFIED,
        LIMITED,
        FULL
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
