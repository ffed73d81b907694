package org.reweave.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.VideoFormat;
import org.reweave.io.FileName;
import org.reweave.io.Location;
import org.reweave.io.NumberedName;
import org.reweave.mask.MaskView;
import org.reweave.media.Excerpt;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.output.Encoding;
import org.reweave.media.output.Output;
import org.reweave.media.output.Recording;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.View;

/** Opens the sinks that record a restoration. */
record OutputWiring(RecordingSpec spec, OpenedInput input, ReadOptions reading, Run run) {
    /** The timeout is how long a network output may go unanswered, if its failure is to end the run. */
    void addTo(Pipeline pipeline, List<Location> outputs, Optional<Duration> timeout) {
        Source source = input.source();
        Excerpt excerpt = reading.trim().on(source.clock());
        Optional<Duration> segment = spec.segmentAt(source.format().timing());
        if (segment.isPresent()
                && outputs.stream().allMatch(output -> output.file().isEmpty())) {
            throw new BadInputException(Setting.SEGMENT + " needs a file to write; name one with " + Setting.OUTPUT);
        }
        Optional<PackedLayout> layout =
                source instanceof MemorySource memory ? Optional.of(memory.layout()) : Optional.empty();
        spec.receivers().forEach(receiver -> pipeline.add(new MemorySink(newView(), layout, receiver)));
        Recording recording = new Recording(input.properties(), source.writing(), excerpt, segment, timeout);
        for (Location location : outputs) {
            Output output = new Output(
                    named(location),
                    spec.encoding(),
                    run.policy(),
                    reading.access().tls(),
                    run::warn);
            pipeline.add(output.open(newView(), recording));
        }
        Recording bare = new Recording(Optional.empty(), source.writing(), excerpt, Optional.empty(), Optional.empty());
        spec.masksOut()
                .map(path -> new Output(path, Encoding.LOSSLESS, run.policy(), run::warn))
                .ifPresent(output -> pipeline.add(output.open(new MaskView(source.format()), bare)));
    }

    private View newView() {
        VideoFormat format = input.source().format();
        return spec.compare() ? new Comparison(format) : View.result(format);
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
