package org.reweave.media.picture;

import java.util.Map;
import java.util.Optional;

/** The three tags in which TIFF and EXIF give a resolution. */
final class TiffResolution {
    static final int X = 282;
    static final int Y = 283;
    static final int UNIT = 296;

    private static final byte INCH = 2;
    private static final byte CENTIMETRE = 3;
    private static final short SHORT = 3;
    private static final short RATIONAL = 5;

    private TiffResolution() {}

    static Optional<Resolution> read(TiffDirectory directory) {
        double x = ratio(directory, X);
        double y = ratio(directory, Y);
        byte unit = directory
                .bytesOf(UNIT)
                .filter(bytes -> bytes.length > 0)
                .map(bytes -> bytes[0])
                .orElse(INCH);
        return switch (unit) {
            case INCH -> Resolution.perInch(x, y);
            case CENTIMETRE -> Resolution.perCentimetre(x, y);
            default -> Optional.empty();
        };
    }

    private static double ratio(TiffDirectory directory, int tag) {
        return directory
                .bytesOf(tag)
                .filter(bytes -> bytes.length == 2 * Integer.BYTES)
                .map(Bytes::little)
                .map(in -> (double) Integer.toUnsignedLong(in.getInt(0)) / Integer.toUnsignedLong(in.getInt(4)))
                .orElse(0.0);
    }

    static Map<Integer, TiffEntry.Values> entries(Resolution resolution) {
        return Map.of(
                X, ratio(resolution.x()),
                Y, ratio(resolution.y()),
                UNIT, new TiffEntry.Values(SHORT, new byte[] {INCH, 0}));
    }

    private static TiffEntry.Values ratio(double value) {
        int denominator = value == Math.rint(value) || value * 10_000 > Integer.MAX_VALUE ? 1 : 10_000;
        return new TiffEntry.Values(
                RATIONAL,
                Bytes.little(new byte[8])
                        .putInt((int) Math.round(value * denominator))
                        .putInt(denominator)
                        .array());
    }
}
