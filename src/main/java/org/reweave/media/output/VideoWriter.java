package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.fault.Warnings;
import org.reweave.image.Frame;
import org.reweave.image.Timing;
import org.reweave.io.Closers;
import org.reweave.io.Location;
import org.reweave.io.OutputPolicy;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;
import org.reweave.pipeline.Pacer;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Encodes frames for a destination, beside the tracks of the input that they came from. */
final class VideoWriter implements Sink {
    private final View view;
    private final Recording recording;
    private final Warnings warnings;
    private final Encoder encoder;
    private final SideTracks others = new SideTracks();
    private final ContainerHeader header;
    private final Destination destination;
    private final Closers closers = new Closers();

    /** Present where a file's frames go to a network, which takes them only at their own rate. */
    private final Optional<Pacer> pacer;

    /** In microseconds: the input's time that is the output's 0, and the end of the last frame. */
    private long zero;

    private long end = Long.MIN_VALUE;
    private long frames;
    private long firstTime;
    private boolean cutShort;
    private boolean retimed;

    VideoWriter(Output output, Container container, View upright, Recording recording) {
        this.recording = recording;
        warnings = output.warnings();
        HeaderBuilder maker = new HeaderBuilder(container, recording, output.warnings());
        view = StoredView.of(upright, maker.orientation());
        pacer = output.location() instanceof Location.Url && !recording.isLive()
                ? Optional.of(new Pacer())
                : Optional.empty();
        closers.add(others::close);
        try {
            output.location()
                    .file()
                    .filter(any -> recording.segment().isEmpty())
                    .ifPresent(output.policy()::check);
            encoder = new EncoderChoice(output, container, view.format(), recording).open();
            closers.add(encoder::close);
            recording
                    .video()
                    .ifPresent(properties -> others.connect(
                            new TrackChoice(properties, container, output.location(), output.warnings())));
            header = maker.make(encoder, others, view.format().timing());
            closers.add(header.tracks().get(0)::close);
            destination = destinationFor(output);
            closers.add(destination::close);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private Destination destinationFor(Output output) {
        Location location = output.location();
        if (location instanceof Location.Url) {
            return new NetworkDestination(location, header, recording.timeout(), output.tls(), output.warnings());
        }
        if (header.container().isPlaylist()) {
            Playlist.prepare(location, output.policy());
            return new FileDestination(
                    output.policy().open(location, OutputPolicy.Writing.IN_PLACE),
                    header,
                    OutputPolicy.Writing.IN_PLACE,
                    0);
        }
        if (recording.segment().isPresent() && location.file().isPresent()) {
            return new Segments(
                    location,
                    output.policy(),
                    header,
                    recording.writing(),
                    recording.segment().get());
        }
        return new FileDestination(output.policy().open(location, recording.writing()), header, recording.writing(), 0);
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
        if (recording.isLive() && header.container().hasFixedRate()) {
            // Such a file has no other way to show that frames were dropped.
            while (frames * ticks <= frame.time() - firstTime + ticks / 2) {
                encode(frame, firstTime + Math.round(frames * ticks));
            }
        } else {
            retimed |= header.container().hasFixedRate()
                    && Math.abs(frame.time() - firstTime - frames * ticks) > 2 * ticks;
            encode(frame, frame.time());
        }
        end = micros(frame.time() + frame.duration());
    }

    private void begin(long time, Timing timing) {
        firstTime = time;
        if (recording.excerpt().cutsStart() || recording.isLive()) {
            zero = micros(time);
            others.startAt(zero);
        }
        if (recording.excerpt().cutsEnd()) {
            others.endAt(
                    micros(timing.start()) + (long) (1e6 * recording.excerpt().to()));
        }
    }

    private long micros(long time) {
        return Ffmpeg.rescale(time, view.format().timing().tick(), Track.MICROSECOND);
    }

    private void encode(Frame frame, long time) {
        if (destination.wantsKeyFrameAt(micros(time) - zero)) {
            encoder.forceKeyFrame();
        }
        encoder.encode(frame, time, this::send);
        frames++;
    }

    /** Sound is given out after the picture that it follows, so that a segment's first frame comes before its sound. */
    private void send(AVPacket picture) {
        long time = header.tracks().get(0).micros(picture.dts() == AV_NOPTS_VALUE ? picture.pts() : picture.dts());
        deliver(picture.stream_index(0));
        others.release(time, this::deliver);
    }

    private void deliver(AVPacket packet) {
        Ffmpeg.shift(packet, -header.tracks().get(packet.stream_index()).ticks(zero));
        destination.write(packet);
    }

    @Override
    public void cutShort() {
        cutShort = true;
    }

    @Override
    public void finish() {
        if (retimed) {
            warnings.warn("the " + header.container().name()
                    + " output has a fixed rate, and cannot keep the frames' uneven times");
        }
        encoder.flush(this::send);
        others.release(
                cutShort || recording.isLive() || recording.excerpt().cutsEnd() ? end : Long.MAX_VALUE, this::deliver);
        others.flush(this::deliver);
        destination.finish();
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
