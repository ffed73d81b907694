package org.reweave;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.FrameClock;
import org.reweave.image.TimeMark;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.io.FileName;
import org.reweave.io.Location;
import org.reweave.io.NumberedName;
import org.reweave.io.OutputPolicy;
import org.reweave.mask.MaskView;
import org.reweave.media.Excerpt;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.output.Encoding;
import org.reweave.media.output.Output;
import org.reweave.media.output.Recording;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.View;

/** How a restoration was told to record. */
final class Recorder {
    private static final double SHORTEST_SEGMENT = 0.1;
    private static final String TOO_SHORT = "a segment must be at least " + SHORTEST_SEGMENT + " s long";

    Optional<String> codec = Optional.empty();
    Optional<String> container = Optional.empty();
    Encoding.Quality quality = new Encoding.Quality.Transparent();
    final List<Encoding.Option> encoderOptions = new ArrayList<>();
    Optional<String> encoderDevice = Optional.empty();
    Optional<Path> masksOut = Optional.empty();
    boolean compare;
    final List<Consumer<RawFrame>> receivers = new ArrayList<>();

    private Optional<TimeMark> segmentLength = Optional.empty();

    void segment(TimeMark length) {
        if (length instanceof TimeMark.Seconds seconds && seconds.value() < SHORTEST_SEGMENT) {
            throw new IllegalArgumentException(TOO_SHORT);
        }
        segmentLength = Optional.of(length);
    }

    private static Duration segmentOf(TimeMark length, Timing timing) {
        double seconds = length.secondsOn(FrameClock.steady(timing));
        if (seconds < SHORTEST_SEGMENT) {
            throw new BadInputException(TOO_SHORT);
        }
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }

    /**
     * An input that exists under a name with {@code %d} shows that to be plain text. So it is in an output of the same
     * name, as in a batch, and in any output of a single picture.
     */
    private static Location named(Location output, Feed.Opened input) {
        Optional<Path> own = input.files().stream()
                .findFirst()
                .filter(file -> NumberedName.of(file).isPresent());
        return output.file()
                .filter(path -> own.filter(file ->
                                input.source().isStill() || FileName.of(file).equals(FileName.of(path)))
                        .isPresent())
                .<Location>map(path -> new Location.File(path, Location.File.Naming.LITERAL))
                .orElse(output);
    }

    /** The patience is how long a network output may go unanswered, if its failure is to end the run. */
    void addTo(
            Pipeline pipeline,
            Run run,
            List<Location> places,
            Feed.Opened input,
            ReadOptions reading,
            Optional<Duration> patience) {
        Excerpt excerpt = reading.trim().on(input.source().clock());
        VideoFormat format = input.source().format();
        OutputPolicy.Writing writing = input.source().writing();
        Optional<Duration> segment = segmentLength.map(length -> segmentOf(length, format.timing()));
        if (segment.isPresent()
                && places.stream().allMatch(place -> place.file().isEmpty())) {
            throw new BadInputException(Setting.SEGMENT + " needs a file to write; name one with " + Setting.OUTPUT);
        }
        Supplier<View> views = () -> compare ? new Comparison(format) : View.result(format);
        Optional<Packing> packing =
                input.source() instanceof MemorySource memory ? Optional.of(memory.packing()) : Optional.empty();
        receivers.forEach(receiver -> pipeline.add(new MemorySink(views.get(), packing, receiver)));
        Encoding encoding = new Encoding(codec, container, quality, encoderOptions, encoderDevice);
        for (Location place : places) {
            Output output = new Output(
                    named(place, input),
                    encoding,
                    run.policy(),
                    reading.access().tls(),
                    run::warn);
            pipeline.add(output.open(views.get(), new Recording(input.origin(), writing, excerpt, segment, patience)));
        }
        Recording bare = new Recording(Optional.empty(), writing, excerpt, Optional.empty(), Optional.empty());
        masksOut.map(path -> new Output(path, Encoding.LOSSLESS, run.policy(), run::warn))
                .ifPresent(output -> pipeline.add(output.open(new MaskView(format), bare)));
    }
}
