package org.reweave.link;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;
import org.reweave.fault.Warnings;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;
import org.reweave.sparse.Mixer;
import org.reweave.sparse.SamplePattern;

/** Reads an {@code .rws} file into each slot's samples, with their places. It leaves the pixels to a later stage. */
public final class RwsReader implements Source {
    private final Path path;
    private final InputStream in;
    private final Warnings warnings;
    private final StreamHeader header;
    private final SamplePattern pattern;
    private final FrameRecord record;
    private long frames;
    private long damagedFrames;
    private long nextTime;

    private RwsReader(Path path, InputStream in, long seed, Warnings warnings) throws IOException {
        this.path = path;
        this.in = in;
        this.warnings = warnings;
        header = StreamHeader.parse(in.readNBytes(StreamHeader.BYTES), path.toString());
        if (header.seedCheck() != Mixer.seedCheck(seed)) {
            throw new BadInputException("wrong seed for " + path + "; give the --seed that it was sent with");
        }
        pattern = header.samplePattern(seed);
        record = new FrameRecord(pattern.count() * header.format().layout().planes());
        nextTime = header.format().timing().start();
    }

    public static RwsReader open(Path path, long seed, Warnings warnings) {
        try {
            InputStream in = Files.newInputStream(path);
            try {
                return new RwsReader(path, in, seed, warnings);
            } catch (IOException | RuntimeException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BadInputException("cannot read " + path + ": " + Reasons.of(e), e);
        }
    }

    @Override
    public VideoFormat format() {
        return header.format();
    }

    @Override
    public boolean isStill() {
        return header.still();
    }

    @Override
    public OptionalLong expectedFrames() {
        long expected = (path.toFile().length() - StreamHeader.BYTES) / record.bytes().length;
        return expected > 0 ? OptionalLong.of(expected) : OptionalLong.empty();
    }

    @Override
    public boolean read(Slot slot) {
        int length = readRecord();
        if (length < record.bytes().length) {
            end(length == 1 && record.bytes()[0] == FrameRecord.END);
            return false;
        }
        // A damaged frame still has nearly all of its values, but its time cannot be trusted.
        Frame frame = slot.frame();
        if (record.isIntact()) {
            frame.setTime(record.time(), record.duration());
        } else {
            frame.setTime(nextTime, format().timing().ticksPerFrame());
            damagedFrames++;
        }
        nextTime = frame.time() + frame.duration();
        slot.samples().reshape(pattern.count(), frame.planeCount());
        record.copyValues(slot.samples());
        pattern.place(frames++, slot.samples());
        return true;
    }

    private int readRecord() {
        try {
            return in.readNBytes(record.bytes(), 0, record.bytes().length);
        } catch (IOException e) {
            throw new RunFailedException("cannot read " + path + ": " + Reasons.of(e), e);
        }
    }

    private void end(boolean whole) {
        if (frames == 0) {
            throw new BadInputException(path + " was cut short before its first frame");
        }
        if (!whole) {
            warnings.warn(path + " was cut short; it holds " + frames + " whole frames");
        }
        if (damagedFrames > 0) {
            warnings.warn(path + " is damaged in " + damagedFrames + " of its " + frames + " frames");
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw new RunFailedException("cannot close " + path + ": " + Reasons.of(e), e);
        }
    }
}
