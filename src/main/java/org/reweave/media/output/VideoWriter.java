package org.reweave.media.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.fault.Warnings;
import org.reweave.image.Frame;
import org.reweave.image.Timing;
import org.reweave.io.Closers;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;
import org.reweave.pipeline.Pacer;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Records frames as a video, beside the tracks of the input that they came from. */
final class VideoWriter implements Sink {
    private final View view;
    private final Recording recording;
    private final Container container;
    private final Warnings warnings;
    private final VideoCoder coder;
    private final VideoDestination destination;
    private final Closers closers = new Closers();

    /** Present where a file's frames go to a network, which takes them only at their own rate. */
    private final Optional<Pacer> pacer;

    /** The end of the last frame, in microseconds. */
    private long end = Long.MIN_VALUE;

    private long frames;
    private long firstTime;
    private boolean cutShort;
    private boolean retimed;

    VideoWriter(Output output, Container container, View upright, Recording recording) {
        this.recording = recording;
        this.container = container;
        warnings = output.warnings();
        view = StoredView.of(upright, new HeaderBuilder(container, recording, warnings).orientation());
        pacer = output.location() instanceof Location.Url && !recording.isLive()
                ? Optional.of(new Pacer())
                : Optional.empty();
        try {
            output.location()
                    .file()
                    .filter(any -> recording.segment().isEmpty())
                    .ifPresent(output.policy()::check);
            coder = new CoderChoice(output, container, view.format(), recording).open();
            closers.add(coder::close);
            destination = new DestinationChoice(
                            output, container, recording, coder, view.format().timing())
                    .open();
            closers.add(destination::close);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public boolean needsEveryFrame() {
        return coder.needsEveryFrame();
    }

    @Override
    public void write(Slot slot) {
        Frame frame = view.of(slot);
        Timing timing = frame.format().timing();
        if (frames == 0) {
            begin(frame.time(), timing);
        }
        double ticks = 1 / (timing.rate().value() * timing.tick().value());
        pacer.ifPresent(clock -> clock.await(frame.seconds()));
        if (recording.isLive() && container.hasFixedRate()) {
            // Such a file has no other way to show that frames were dropped.
            for (; frames * ticks <= frame.time() - firstTime + ticks / 2; frames++) {
                coder.code(frame, firstTime + Math.round(frames * ticks), false, destination);
            }
        } else {
            retimed |= container.hasFixedRate() && Math.abs(frame.time() - firstTime - frames * ticks) > 2 * ticks;
            coder.code(frame, frame.time(), !coder.needsEveryFrame() && slot.isUntouched(), destination);
            frames++;
        }
        end = micros(frame.time() + frame.duration());
    }

    private void begin(long time, Timing timing) {
        firstTime = time;
        if (recording.excerpt().cutsStart() || recording.isLive()) {
            destination.startAt(micros(recording
                    .piece()
                    .map(piece -> timing.timeAt(piece.origin()))
                    .orElse(time)));
        }
    }

    private long micros(long time) {
        return Ffmpeg.rescale(time, view.format().timing().tick(), Track.MICROSECOND);
    }

    @Override
    public void cutShort() {
        cutShort = true;
    }

    @Override
    public void finish() {
        if (retimed) {
            warnings.warn(
                    "the " + container.name() + " output has a fixed rate, and cannot keep the frames' uneven times");
        }
        coder.flush(destination);
        destination.finish(cutShort || recording.isLive() || recording.excerpt().cutsEnd() ? end : Long.MAX_VALUE);
    }

    @Override
    public void commit() {
        destination.commit();
    }

    @Override
    public List<Path> commitAsPart() {
        return destination.commitAsPart();
    }

    @Override
    public void abandon() {
        destination.abandon();
    }

    @Override
    public void close() {
        closers.close();
    }
}
