package org.reweave.link;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.io.Location;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Trim;

/** Jazzer's target: feeds the same bytes to the file reader and, cut into datagrams, to the receiver's parts. */
public final class ParserFuzzer {
    private static final Credentials CREDENTIALS = new Credentials(7, Optional.empty());

    /** Larger frames are valid, but would only spend the fuzzer's time. */
    private static final int MOST_PIXELS = 10_000;

    private ParserFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        readFile(withChecksum(bytes.clone(), 0, StreamHeader.BYTES));
        readDatagrams(bytes);
    }

    /** No fuzzer would guess a checksum, and so none would get past it. */
    private static byte[] withChecksum(byte[] bytes, int from, int to) {
        if (to <= bytes.length && to - from >= Integer.BYTES) {
            ByteBuffer.wrap(bytes)
                    .putInt(
                            to - Integer.BYTES,
                            Checksum32.of(Arrays.copyOfRange(bytes, from, to), to - from - Integer.BYTES));
        }
        return bytes;
    }

    private static void readFile(byte[] bytes) throws IOException {
        try (RwsReader reader = new RwsReader(
                new Location.Standard(), new ByteArrayInputStream(bytes), CREDENTIALS, Trim.NONE, warning -> {})) {
            if (reader.format().bounds().area() <= MOST_PIXELS) {
                Slot slot = new Slot(reader.format());
                while (reader.read(slot)) {
                    checkPlaces(slot);
                }
            }
        } catch (BadInputException refused) {
            // The one way in which a file may fail.
        }
    }

    private static void readDatagrams(byte[] bytes) {
        List<ReceivedFrame> frames = new ArrayList<>();
        JitterBuffer buffer = new JitterBuffer(CREDENTIALS, new LinkStatistics(), frames::add);
        DatagramCodec codec = new DatagramCodec(CREDENTIALS);
        long now = 0;
        for (int at = 0; at < bytes.length; at += 1 + (bytes[at] & 0xFF), now += 100_000_000) {
            byte[] datagram = Arrays.copyOfRange(bytes, at + 1, at + 1 + (bytes[at] & 0xFF));
            long arrival = now;
            codec.decode(
                            withChecksum(withChecksum(datagram, 28, 28 + StreamHeader.BYTES), 0, datagram.length),
                            rejection -> {})
                    .ifPresent(decoded -> buffer.accept(decoded, arrival));
            buffer.release(now);
        }
        buffer.flush(now);
        if (!frames.isEmpty()
                && frames.stream()
                        .allMatch(frame -> frame.header().format().bounds().area() <= MOST_PIXELS)) {
            FrameUnpacker unpacker = new FrameUnpacker(frames.get(0).header().format(), 7);
            Slot slot = new Slot(frames.get(0).header().format());
            for (ReceivedFrame frame : frames) {
                unpacker.unpack(frame, slot);
                checkPlaces(slot);
            }
        }
    }

    private static void checkPlaces(Slot slot) {
        for (int i = 0; i < slot.samples().count(); i++) {
            if (!slot.frame()
                    .format()
                    .bounds()
                    .contains(slot.samples().x(i), slot.samples().y(i))) {
                throw new IllegalStateException("a sample lies outside the frame");
            }
        }
    }
}
