package org.reweave.link;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Timing;

/** Looks up when a frame of an {@code .rws} file starts. Its records have one length, so any can be read at once. */
record RecordTimes(Path file, FileEncryption encryption, int recordLength, Timing timing) {
    /** Infinite beyond the last frame. A damaged frame follows the last intact one at the usual rate. */
    OptionalDouble secondsOf(long frame) {
        long start = (long) encryption.preamble().length + StreamHeader.BYTES + encryption.overhead();
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            if (frame >= (in.length() - start) / recordLength) {
                return OptionalDouble.of(Double.POSITIVE_INFINITY);
            }
            byte[] stored = new byte[recordLength];
            for (long earlier = frame; earlier >= 0; earlier--) {
                in.seek(start + earlier * recordLength);
                in.readFully(stored);
                Optional<FrameRecord> record = encryption
                        .open(FileEncryption.Piece.FRAME, (int) earlier, stored)
                        .map(FrameRecord::new)
                        .filter(FrameRecord::isIntact);
                if (record.isPresent()) {
                    return OptionalDouble.of(
                            timing.seconds(record.get().time() + (frame - earlier) * timing.ticksPerFrame()));
                }
            }
            return OptionalDouble.empty();
        } catch (IOException e) {
            throw new RunFailedException("cannot read " + file + ": " + Reasons.of(e), e);
        }
    }
}
