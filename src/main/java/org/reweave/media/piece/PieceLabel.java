package org.reweave.media.piece;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.Setting;
import org.reweave.image.Rational;
import org.reweave.io.FileDigest;

/**
 * What stands at the end of a piece's file, where players pass over it. Its layout is in {@code docs/parts.md}.
 *
 * @param job the same for all pieces of one input and one set of options
 */
public record PieceLabel(UUID job, Part part, PieceTimes times, Extent extent) {
    private static final byte[] MAGIC = "reweave piece".getBytes(US_ASCII);
    private static final byte VERSION = 1;
    private static final int CHECKSUM_AT = Padding.BYTES - Integer.BYTES;

    /** How much of its part a piece holds. */
    public enum Extent {
        PART,
        /** A few seconds, of a run that can be resumed. */
        STEP
    }

    /** Labels a finished file, and sees it onto the disk. */
    public void appendTo(Path file, Padding padding) throws IOException {
        ByteBuffer label = ByteBuffer.allocate(Padding.BYTES)
                .putLong(padding.header())
                .put(MAGIC)
                .put(VERSION);
        label.putLong(job.getMostSignificantBits()).putLong(job.getLeastSignificantBits());
        label.putInt(part.number()).putInt(part.count());
        label.putDouble(times.seconds()).putLong(times.frames());
        label.putInt(times.tick().numerator()).putInt(times.tick().denominator());
        label.putLong(times.leadTime())
                .putLong(times.firstTime())
                .putInt(times.reordering())
                .put((byte) extent.ordinal());
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            padding.makeRoomIn(channel);
            long size = channel.size();
            label.putInt(CHECKSUM_AT, checksum(channel, size, label)).clear();
            while (label.hasRemaining()) {
                channel.write(label, size + label.position());
            }
            channel.force(false);
        }
    }

    /** Reads the whole file, and refuses one that is not as it was written. */
    public static PieceLabel read(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(file + " is not a piece's file");
        }
        try (FileChannel channel = FileChannel.open(file)) {
            long size = Math.max(0, channel.size() - Padding.BYTES);
            ByteBuffer label = FileDigest.block(channel, size, Padding.BYTES);
            if (label.limit() < Padding.BYTES
                    || !label.slice(Long.BYTES, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
                throw new BadInputException(file + " is cut off, or is no piece that " + Setting.PART + " made");
            }
            if (label.position(Long.BYTES + MAGIC.length).get() > VERSION) {
                throw new BadInputException(file + " was made by a later version of reweave");
            }
            if (label.getInt(CHECKSUM_AT) != checksum(channel, size, label)) {
                throw new BadInputException(file + " is damaged: it is not as it was written");
            }
            return parse(label);
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + Reasons.of(e), e);
        }
    }

    private static PieceLabel parse(ByteBuffer label) {
        return new PieceLabel(
                new UUID(label.getLong(), label.getLong()),
                new Part(label.getInt(), label.getInt()),
                new PieceTimes(
                        label.getDouble(),
                        label.getLong(),
                        new Rational(label.getInt(), label.getInt()),
                        label.getLong(),
                        label.getLong(),
                        label.getInt()),
                label.get() == 0 ? Extent.PART : Extent.STEP);
    }

    private static int checksum(FileChannel file, long size, ByteBuffer label) throws IOException {
        CRC32C sum = new CRC32C();
        FileDigest.feed(file, size, sum::update);
        sum.update(label.array(), 0, CHECKSUM_AT);
        return (int) sum.getValue();
    }
}
