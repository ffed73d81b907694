package org.reweave.media.picture;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.reweave.image.Orientation;

/**
 * A picture's EXIF block. It is changed in place, never laid out anew, since makers' notes point into it. Its previews
 * are wiped, as they would still show what was removed.
 */
public final class Exif {
    /** What stands before the block in a JPEG, and by mistake in some other files. */
    static final String PREFIX = "Exif\0\0";

    private static final int HEADER_BYTES = 8;
    private static final int ORIENTATION = 274;
    private static final int EXIF_DIRECTORY = 34_665;
    private static final int WIDTH = 40_962;
    private static final int HEIGHT = 40_963;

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
        ExifPreviews.wipe(bytes);
        // Read once now, so that damage shows before the work and not after it.
        TiffDirectory.first(bytes);
        ByteBuffer in = TiffDirectory.view(bytes);
        Objects.checkFromToIndex(HEADER_BYTES, in.getInt(4), bytes.length);
        Objects.checkFromIndexSize(TiffDirectory.linkOf(in, in.getInt(4)), Integer.BYTES, bytes.length);
        return new Exif(bytes);
    }

    static Exif of(TiffDirectory directory) {
        return of(directory.appendedTo(Bytes.of("II*\0\0\0\0\0")));
    }

    /** Where the first directory keeps a tag's value. */
    private static Optional<Integer> valueAt(ByteBuffer in, int tag) {
        return TiffDirectory.entryOf(in, in.getInt(4), tag).map(entry -> entry + 8);
    }

    byte[] bytes() {
        return bytes;
    }

    /** What turns the stored pixels upright. */
    public Orientation orientation() {
        ByteBuffer in = TiffDirectory.view(bytes);
        int number = valueAt(in, ORIENTATION).map(at -> (int) in.getChar(at)).orElse(1);
        return number >= 1 && number <= ORIENTATIONS.size() ? ORIENTATIONS.get(number - 1) : Orientation.UPRIGHT;
    }

    Optional<Resolution> resolution() {
        return TiffResolution.read(TiffDirectory.readable(bytes, tag -> {}));
    }

    Exif upright() {
        byte[] turned = bytes.clone();
        ByteBuffer in = TiffDirectory.view(bytes);
        ByteBuffer out = TiffDirectory.view(turned);
        valueAt(in, ORIENTATION).ifPresent(at -> out.putChar(at, (char) 1));
        if (orientation().transpose()) {
            swap(in.getInt(4), TiffResolution.X, TiffResolution.Y, out);
            valueAt(in, EXIF_DIRECTORY).ifPresent(at -> swap(in.getInt(at), WIDTH, HEIGHT, out));
        }
        return new Exif(turned);
    }

    /** Exchanges all that follows the tag in two entries. */
    private void swap(int directory, int oneTag, int otherTag, ByteBuffer out) {
        ByteBuffer in = TiffDirectory.view(bytes);
        Optional<Integer> one = TiffDirectory.entryOf(in, directory, oneTag);
        Optional<Integer> other = TiffDirectory.entryOf(in, directory, otherTag);
        if (one.isPresent() && other.isPresent()) {
            out.put(one.get() + 2, bytes, other.get() + 2, TiffDirectory.ENTRY_BYTES - 2);
            out.put(other.get() + 2, bytes, one.get() + 2, TiffDirectory.ENTRY_BYTES - 2);
        }
    }

    /** The same with another resolution. A longer first directory is appended, so that nothing moves. */
    Exif with(Resolution resolution) {
        if (resolution().equals(Optional.of(resolution))) {
            return this;
        }
        ByteBuffer in = TiffDirectory.view(bytes);
        int first = in.getInt(4);
        SortedMap<Integer, byte[]> entries = new TreeMap<>();
        for (int at = first + 2; at < TiffDirectory.linkOf(in, first); at += TiffDirectory.ENTRY_BYTES) {
            entries.putIfAbsent((int) in.getChar(at), Bytes.part(bytes, at, TiffDirectory.ENTRY_BYTES));
        }
        // Room for two ratios, and for a table with three more entries.
        int start = bytes.length + bytes.length % 2;
        byte[] longer = Arrays.copyOf(bytes, start + 16 + 6 + (entries.size() + 3) * TiffDirectory.ENTRY_BYTES);
        ByteBuffer out = TiffDirectory.view(longer).position(start);
        new TreeMap<>(TiffResolution.entries(resolution)).forEach((tag, values) -> {
            ByteBuffer value = Bytes.little(values.bytes());
            ByteBuffer entry = ByteBuffer.allocate(TiffDirectory.ENTRY_BYTES).order(in.order());
            entry.putShort(tag.shortValue()).putShort(values.type()).putInt(1);
            if (tag == TiffResolution.UNIT) {
                entry.putShort(value.getShort());
            } else {
                entry.putInt(out.position());
                out.putInt(value.getInt()).putInt(value.getInt());
            }
            entries.put(tag, entry.array());
        });
        out.putInt(4, out.position()).putChar((char) entries.size());
        entries.values().forEach(out::put);
        return new Exif(longer);
    }
}
