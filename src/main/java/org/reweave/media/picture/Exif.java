package org.reweave.media.picture;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.reweave.image.Orientation;

/**
 * A picture's EXIF block. It is changed in place, never laid out anew, since makers' notes point into it. Its thumbnail
 * is wiped, as that would still show what was removed.
 */
public final class Exif {
    /** What stands before the block in a JPEG, and by mistake in some other files. */
    static final String PREFIX = "Exif\0\0";

    private static final int ORIENTATION = 274;
    private static final int THUMBNAIL_START = 513;
    private static final int THUMBNAIL_LENGTH = 514;

    /** By EXIF's number, less one. */
    private static final List<Orientation> ORIENTATIONS = List.of(
            Orientation.UPRIGHT,
            new Orientation(false, true, false),
            new Orientation(false, true, true),
            new Orientation(false, false, true),
            new Orientation(true, false, false),
            new Orientation(true, true, false),
            new Orientation(true, true, true),
            new Orientation(true, false, true));

    private final byte[] bytes;

    private Exif(byte[] bytes) {
        this.bytes = bytes;
    }

    static Exif of(byte[] block) {
        byte[] bytes = Bytes.from(block, Bytes.hasAt(block, 0, PREFIX) ? PREFIX.length() : 0);
        // Read once now, so that damage shows before the work and not after it.
        TiffDirectory.first(bytes);
        ByteBuffer in = TiffDirectory.view(bytes);
        int link = in.getInt(4) + 2 + in.getChar(in.getInt(4)) * TiffDirectory.ENTRY_BYTES;
        int second = in.getInt(link);
        if (second != 0) {
            int start = valueAt(in, second, THUMBNAIL_START).map(in::getInt).orElse(0);
            int length = valueAt(in, second, THUMBNAIL_LENGTH).map(in::getInt).orElse(0);
            Objects.checkFromIndexSize(start, length, Integer.MAX_VALUE);
            Arrays.fill(bytes, Math.min(start, bytes.length), Math.min(start + length, bytes.length), (byte) 0);
            in.putInt(link, 0);
        }
        return new Exif(bytes);
    }

    /** Where a directory keeps a tag's value. */
    private static Optional<Integer> valueAt(ByteBuffer in, int directory, int tag) {
        return IntStream.range(0, in.getChar(directory))
                .mapToObj(i -> directory + 2 + i * TiffDirectory.ENTRY_BYTES)
                .filter(entry -> in.getChar(entry) == tag)
                .map(entry -> entry + 8)
                .findFirst();
    }

    byte[] bytes() {
        return bytes;
    }

    /** What turns the stored pixels upright. */
    public Orientation orientation() {
        ByteBuffer in = TiffDirectory.view(bytes);
        int number = valueAt(in, in.getInt(4), ORIENTATION)
                .map(at -> (int) in.getChar(at))
                .orElse(1);
        return number >= 1 && number <= ORIENTATIONS.size() ? ORIENTATIONS.get(number - 1) : Orientation.UPRIGHT;
    }

    Exif upright() {
        byte[] turned = bytes.clone();
        ByteBuffer copy = TiffDirectory.view(turned);
        valueAt(copy, copy.getInt(4), ORIENTATION).ifPresent(at -> copy.putChar(at, (char) 1));
        return new Exif(turned);
    }
}
