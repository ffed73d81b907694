package org.reweave.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;

/** Sums up files, so that a change in one is noticed. It is no guard against forgery. */
public final class FileDigest {
    private static final int BLOCK_BYTES = 1 << 18;
    private static final int SAMPLES = 64;

    private FileDigest() {}

    public static String whole(Path file) {
        return of(file, Long.MAX_VALUE);
    }

    /** Of its size and of blocks throughout it, so that each of a hundred machines need not read all of a film. */
    public static String sampled(Path file) {
        return of(file, SAMPLES);
    }

    private static String of(Path file, long mostBlocks) {
        try (FileChannel channel = FileChannel.open(file)) {
            long size = channel.size();
            CRC32C sum = new CRC32C();
            if (size / BLOCK_BYTES < mostBlocks) {
                feed(channel, size, sum::update);
            } else {
                for (long k = 0; k < mostBlocks; k++) {
                    sum.update(block(channel, (size - BLOCK_BYTES) * k / (mostBlocks - 1), BLOCK_BYTES));
                }
            }
            return size + ":" + Long.toHexString(sum.getValue());
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + Reasons.of(e), e);
        }
    }

    /** Shows the start of a file, of so many bytes, to a reader. */
    public static void feed(FileChannel file, long size, Consumer<ByteBuffer> reader) throws IOException {
        for (long at = 0; at < size; at += BLOCK_BYTES) {
            reader.accept(block(file, at, (int) Math.min(BLOCK_BYTES, size - at)));
        }
    }

    /** It is shorter than was asked if the file ends. */
    public static ByteBuffer block(FileChannel file, long at, int bytes) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(bytes);
        for (int read = 0; read >= 0 && block.hasRemaining(); ) {
            read = file.read(block, at + block.position());
        }
        return block.flip();
    }
}
