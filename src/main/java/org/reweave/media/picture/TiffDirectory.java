package org.reweave.media.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A directory of tagged values, as TIFF files and EXIF have them, read into little-endian order. */
// Every buffer here wraps a whole array.
@SuppressWarnings("ByteBufferBackingArray")
record TiffDirectory(SortedMap<Integer, TiffEntry> entries) implements TiffEntry {
    static final int ENTRY_BYTES = 12;

    /** The tags that lead to the EXIF, GPS and interoperability directories. */
    private static final Set<Integer> LINKS = Set.of(34_665, 34_853, 40_965);

    /** Its bytes are often declared as 32-bit numbers, but are the same in either byte order. */
    static final int IPTC = 33_723;

    private static final int DEEPEST = 2;
    private static final short LONG = 4;

    /** By type: the bytes of a value, and of each number in it. A ratio is two numbers. */
    private static final int[] VALUE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8};

    private static final int[] NUMBER_BYTES = {0, 1, 1, 2, 4, 4, 1, 1, 2, 4, 4, 4, 8};

    /** A view of a file in its own byte order. */
    static ByteBuffer view(byte[] file) {
        return ByteBuffer.wrap(file).order(file[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    /** Where the entry for a tag starts, in the directory at a place. */
    static Optional<Integer> entryOf(ByteBuffer in, int directory, int tag) {
        return IntStream.range(0, in.getChar(directory))
                .mapToObj(i -> directory + 2 + i * ENTRY_BYTES)
                .filter(entry -> in.getChar(entry) == tag)
                .findFirst();
    }

    /** Where the directory at a place points to the next. */
    static int linkOf(ByteBuffer in, int directory) {
        return directory + 2 + in.getChar(directory) * ENTRY_BYTES;
    }

    /** The first directory, which must be sound. */
    static TiffDirectory first(byte[] file) {
        return readable(file, tag -> Bytes.require(false));
    }

    /** The first directory without its damaged entries, whose tags are reported. */
    static TiffDirectory readable(byte[] file, IntConsumer damaged) {
        ByteBuffer in = view(file);
        return read(in, in.getInt(4), 0, damaged);
    }

    private static TiffDirectory read(ByteBuffer in, int start, int depth, IntConsumer damaged) {
        Objects.checkFromToIndex(start, linkOf(in, start), in.capacity());
        TiffDirectory directory = new TiffDirectory(new TreeMap<>());
        Set<Integer> followed = new HashSet<>();
        long bytesLeft = in.capacity();
        for (int at = start + 2; at < linkOf(in, start); at += ENTRY_BYTES) {
            int tag = in.getChar(at);
            short type = in.getShort(at + 2);
            try {
                if (LINKS.contains(tag)) {
                    if (depth < DEEPEST && followed.add(tag)) {
                        directory.entries.put(tag, read(in, in.getInt(at + 8), depth + 1, damaged));
                    }
                } else if (type > 0 && type < VALUE_BYTES.length) {
                    long length = Integer.toUnsignedLong(in.getInt(at + 4)) * VALUE_BYTES[type];
                    // Entries that all name the same bytes could otherwise fill the memory.
                    Objects.checkIndex(length, bytesLeft);
                    byte[] bytes = Bytes.part(in.array(), length <= 4 ? at + 8 : in.getInt(at + 8), length);
                    bytesLeft -= length;
                    boolean swap = in.order() == ByteOrder.BIG_ENDIAN && tag != IPTC;
                    directory.entries.put(
                            tag, new TiffEntry.Values(type, swap ? swapped(bytes, NUMBER_BYTES[type]) : bytes));
                }
            } catch (IndexOutOfBoundsException e) {
                damaged.accept(tag);
            }
        }
        return directory;
    }

    private static byte[] swapped(byte[] bytes, int numberBytes) {
        byte[] swapped = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            swapped[i] = bytes[i ^ (numberBytes - 1)];
        }
        return swapped;
    }

    TiffDirectory only(Set<Integer> tags) {
        TiffDirectory kept = new TiffDirectory(new TreeMap<>(entries));
        kept.entries.keySet().retainAll(tags);
        return kept;
    }

    Optional<byte[]> bytesOf(int tag) {
        return entries.get(tag) instanceof TiffEntry.Values values ? Optional.of(values.bytes()) : Optional.empty();
    }

    /** A little-endian file with this as its first directory. */
    byte[] appendedTo(byte[] file) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(file);
        int start = write(out);
        return Bytes.little(out.toByteArray()).putInt(4, start).array();
    }

    /** Writes what the entries point to and then the table, and returns where that starts. */
    private int write(ByteArrayOutputStream out) {
        ByteBuffer table =
                Bytes.little(new byte[2 + entries.size() * ENTRY_BYTES + 4]).putChar((char) entries.size());
        entries.forEach((tag, entry) -> {
            table.putShort(tag.shortValue());
            if (entry instanceof TiffDirectory linked) {
                table.putShort(LONG).putInt(1).putInt(linked.write(out));
            } else if (entry instanceof TiffEntry.Values values) {
                table.putShort(values.type()).putInt(values.bytes().length / VALUE_BYTES[values.type()]);
                if (values.bytes().length <= 4) {
                    table.put(Arrays.copyOf(values.bytes(), 4));
                } else {
                    table.putInt(append(values.bytes(), out));
                }
            }
        });
        return append(table.array(), out);
    }

    private static int append(byte[] bytes, ByteArrayOutputStream out) {
        out.writeBytes(new byte[out.size() % 2]);
        out.writeBytes(bytes);
        return out.size() - bytes.length;
    }
}
