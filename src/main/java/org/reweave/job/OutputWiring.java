package org.reweave.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fill.VideoFill;
import org.reweave.image.Timing;
import org.reweave.io.FileName;
import org.reweave.io.Location;
import org.reweave.io.NumberedName;
import org.reweave.mask.MaskView;
import org.reweave.media.input.Gap;
import org.reweave.media.input.Original;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.output.Encoding;
import org.reweave.media.output.Output;
import org.reweave.media.output.PieceRequest;
import org.reweave.media.output.Recording;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.View;

/** Opens the sinks that record a restoration. */
final class OutputWiring {
    private final RecordingSpec spec;
    private final OpenedInput input;
    private final ReadOptions reading;
    private final Run run;
    private final Excerpt excerpt;
    private final Optional<Duration> segment;
    private final Optional<PieceRequest> piece;
    private final Optional<Original> original;

    /** The options are the whole job's, even if the input was opened for one piece of it. */
    OutputWiring(RecordingSpec spec, OpenedInput input, ReadOptions reading, Optional<PieceRequest> piece, Run run) {
        this.spec = spec;
        this.input = input;
        this.reading = reading;
        this.piece = piece;
        this.run = run;
        Timing timing = input.source().format().timing();
        excerpt = reading.trim().on(input.source().clock());
        segment = spec.segmentAt(timing);
        Excerpt recorded = piece.map(request -> new Excerpt(
                        request.span().from(), Math.min(request.span().to(), excerpt.to())))
                .orElse(excerpt);
        original = input.videoFile().map(file -> new Original(file, reading, recorded, timing));
    }

    /** Those in memory, and the masks. */
    void addOthersTo(Pipeline pipeline) {
        Source source = input.source();
        Optional<PackedLayout> layout =
                source instanceof MemorySource memory ? Optional.of(memory.layout()) : Optional.empty();
        spec.receivers()
                .forEach(receiver ->
                        pipeline.add(new MemorySink(viewOf(View.result(source.format())), layout, receiver)));
        Recording bare = new Recording(Optional.empty(), source.writing(), excerpt, Optional.empty(), Optional.empty());
        spec.masksOut()
                .map(path -> new Output(path, Encoding.LOSSLESS, run.policy(), run::warn))
                .ifPresent(output -> pipeline.add(output.open(new MaskView(source.format()), bare)));
    }

    void checkSegments(List<Location> outputs) {
        if (segment.isPresent()
                && outputs.stream().allMatch(output -> output.file().isEmpty())) {
            throw new BadInputException(Setting.SEGMENT + " needs a file to write; name one with " + Setting.OUTPUT);
        }
    }

    /** Whether what it needs to know of the overlays is worth waiting for their search. If so, it is tried out now. */
    boolean canWait(Location location, FillSettings settings) {
        Output output = outputAt(location, spec.encodingUnder(settings, false));
        boolean cuttable = output.isCuttable() && segment.isEmpty();
        if (cuttable) {
            output.check(
                    viewOf(View.result(input.source().format())),
                    new Recording(input.properties(), input.source().writing(), excerpt, segment, Optional.empty()));
        }
        return cuttable || piece.isPresent();
    }

    /** The timeout is how long a network output may go unanswered, if its failure is to end the run. */
    Sink open(Location location, Encoding encoding, View result, Optional<Duration> timeout) {
        Recording recording =
                new Recording(input.properties(), input.source().writing(), excerpt, segment, timeout, original, piece);
        if (spec.compare() && encoding.scope() == Encoding.Scope.CHANGED) {
            run.warn("every frame of " + location + " is encoded, since " + Setting.COMPARE + " changes them all");
        }
        return outputAt(location, spec.compare() ? encoding.with(encoding.effort(), Encoding.Scope.ALL) : encoding)
                .open(viewOf(result), recording);
    }

    /** What need not be read, if all sinks copy it. The lookahead is the pipeline's. */
    List<Gap> gaps(Changes changes, int lookahead) {
        return original.filter(any -> changes.allowGaps())
                .map(file -> file.gaps(changes.possible(), VideoFill.FORGETTING_FRAMES, lookahead + 1))
                .orElse(List.of());
    }

    private Output outputAt(Location location, Encoding encoding) {
        return new Output(
                named(location), encoding, run.policy(), reading.access().tls(), run::warn);
    }

    private View viewOf(View result) {
        return spec.compare() ? new Comparison(result) : result;
    }

    /**
     * An input that exists under a name with {@code %d} shows that to be plain text. So it is in an output of the same
     * name, as in a batch, and in any output of a single picture.
     */
    private Location named(Location output) {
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
}
