package org.reweave.link;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.image.Frame;
import org.reweave.image.FrameClock;
import org.reweave.image.Samples;
import org.reweave.image.Timing;
import org.reweave.io.Location;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Trim;
import org.reweave.sparse.PatternHash;
import org.reweave.sparse.SamplePattern;

/** Reads an {@code .rws} file. */
public final class RwsReader implements SparseSource {
    private final Location location;
    private final InputStream in;
    private final Warnings warnings;
    private final FileEncryption encryption;
    private final StreamHeader header;
    private final SamplePattern pattern;
    private final int recordLength;
    private final FrameClock clock;
    private final Excerpt excerpt;

    /** The number of the next record. */
    private int frames;

    private int givenFrames;
    private long damagedFrames;
    private long nextTime;

    RwsReader(Location location, InputStream stream, Credentials credentials, Trim trim, Warnings warnings)
            throws IOException {
        this.location = location;
        this.warnings = warnings;
        PushbackInputStream peeking = new PushbackInputStream(stream, Integer.BYTES);
        in = peeking;
        encryption = readPreamble(peeking, credentials.key(), location);
        byte[] headerBytes = encryption
                .open(FileEncryption.Piece.HEADER, 0, in.readNBytes(StreamHeader.BYTES + encryption.overhead()))
                .orElseThrow(() -> new BadInputException("wrong key for " + location
                        + ", unless its header is damaged; give the " + Setting.KEY_FILE + " that it was sent with"));
        header = StreamHeader.parse(headerBytes, location.toString());
        if (header.seedCheck() != PatternHash.seedCheck(credentials.seed())) {
            throw new BadInputException(
                    "wrong seed for " + location + "; give the " + Setting.SEED + " that it was sent with");
        }
        pattern = header.samplePattern(credentials.seed());
        recordLength = FrameRecord.lengthFor(pattern.count() * header.channels()) + encryption.overhead();
        Timing timing = header.format().timing();
        nextTime = timing.start();
        Optional<Path> seekable = location.file().filter(Files::isRegularFile);
        clock = seekable.map(file -> new RecordTimes(file, encryption, recordLength, timing))
                .map(times -> new FrameClock(timing, 0, Optional.empty(), times::secondsOf))
                .orElse(FrameClock.steady(timing));
        excerpt = trim.on(clock);
        if (excerpt.cutsStart() && seekable.isPresent()) {
            seekToExcerpt();
        }
    }

    /** A pipe is read up to it instead. */
    private void seekToExcerpt() throws IOException {
        frames = (int) Math.max(0, clock.framesBefore(excerpt.from()) - 1);
        nextTime = frames == 0 ? nextTime : clock.timing().timeAt(clock.secondsOf(frames));
        in.skipNBytes((long) frames * recordLength);
    }

    private static FileEncryption readPreamble(PushbackInputStream in, Optional<LinkKey> key, Location location)
            throws IOException {
        byte[] magic = in.readNBytes(Integer.BYTES);
        boolean sealed = magic.length == Integer.BYTES && ByteBuffer.wrap(magic).getInt() == FileEncryption.MAGIC;
        if (sealed != key.isPresent()) {
            throw new BadInputException(location
                    + (sealed
                            ? " is encrypted; give its " + Setting.KEY_FILE
                            : " is not encrypted, so the key cannot vouch for it; leave out " + Setting.KEY_FILE));
        }
        if (!sealed) {
            in.unread(magic);
            return FileEncryption.NONE;
        }
        return FileEncryption.of(
                SessionId.read(ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(SessionId.BYTES), SessionId.BYTES))),
                key.orElseThrow());
    }

    /** Opens a file, or standard input. */
    public static RwsReader open(Location location, Credentials credentials, Trim trim, Warnings warnings) {
        try {
            InputStream in = location.file().isPresent()
                    ? Files.newInputStream(location.file().get())
                    : System.in;
            try {
                return new RwsReader(location, in, credentials, trim, warnings);
            } catch (IOException | RuntimeException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BadInputException("cannot read " + location + ": " + Reasons.of(e), e);
        }
    }

    @Override
    public StreamHeader header() {
        return header;
    }

    @Override
    public FrameClock clock() {
        return clock;
    }

    @Override
    public OptionalLong expectedFrames() {
        long expected =
                (location.file().map(path -> path.toFile().length()).orElse(0L) - StreamHeader.BYTES) / recordLength;
        return excerpt.framesOf(expected > 0 ? OptionalLong.of(expected) : OptionalLong.empty(), clock.timing());
    }

    @Override
    public boolean read(Slot slot) {
        for (byte[] stored = readRecord(); ; stored = readRecord()) {
            if (stored.length < recordLength) {
                return end(encryption
                        .open(FileEncryption.Piece.END, frames, stored)
                        .filter(last -> Arrays.equals(last, new byte[] {FrameRecord.END}))
                        .isPresent());
            }
            Optional<FrameRecord> record = encryption
                    .open(FileEncryption.Piece.FRAME, frames++, stored)
                    .map(FrameRecord::new);
            Optional<FrameRecord> intact = record.filter(FrameRecord::isIntact);
            setTime(intact, slot.frame());
            if (excerpt.endsBy(slot.frame().seconds())) {
                return end(true);
            }
            if (!excerpt.startsAfter(slot.frame().seconds())) {
                givenFrames++;
                damagedFrames += intact.isPresent() ? 0 : 1;
                copySamples(record, slot.samples());
                return true;
            }
            Cancellation.check();
        }
    }

    /** A damaged frame still has nearly all of its values, but its time cannot be trusted. */
    private void setTime(Optional<FrameRecord> intact, Frame frame) {
        frame.setTime(
                intact.map(FrameRecord::time).orElse(nextTime),
                intact.map(FrameRecord::duration).orElse(format().timing().ticksPerFrame()));
        nextTime = frame.time() + frame.duration();
    }

    private void copySamples(Optional<FrameRecord> record, Samples into) {
        into.reshape(record.isPresent() ? pattern.count() : 0, header.channels());
        if (record.isPresent()) {
            record.get().copyValues(into);
            pattern.place(frames - 1, into);
        }
    }

    private byte[] readRecord() {
        try {
            return in.readNBytes(recordLength);
        } catch (IOException e) {
            throw new RunFailedException("cannot read " + location + ": " + Reasons.of(e), e);
        }
    }

    /** Says what was amiss, and returns false. */
    private boolean end(boolean whole) {
        if (frames == 0) {
            throw new BadInputException(location + " was cut short before its first frame");
        }
        if (givenFrames == 0) {
            throw Excerpt.holdsNoFrameOf(location);
        }
        if (!whole) {
            warnings.warn(location + " was cut short; it holds " + frames + " whole frames");
        }
        if (damagedFrames > 0) {
            warnings.warn(location + " is damaged in " + damagedFrames
                    + (excerpt.equals(Excerpt.WHOLE) ? " of its " : " of the excerpt's ") + givenFrames + " frames");
        }
        return false;
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw new RunFailedException("cannot close " + location + ": " + Reasons.of(e), e);
        }
    }
}
