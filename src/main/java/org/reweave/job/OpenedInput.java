package org.reweave.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.reweave.compute.Kernels;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.Frame;
import org.reweave.image.FrameClock;
import org.reweave.image.TimeMark;
import org.reweave.io.Location;
import org.reweave.link.Credentials;
import org.reweave.link.LinkKey;
import org.reweave.link.RwsReader;
import org.reweave.link.SparseSource;
import org.reweave.link.StreamHeader;
import org.reweave.link.UdpReceiver;
import org.reweave.media.input.Gap;
import org.reweave.media.input.Input;
import org.reweave.media.input.InputProperties;
import org.reweave.media.input.ReadOptions;
import org.reweave.pipeline.Excerpt;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.Stage;
import org.reweave.pipeline.Trim;
import org.reweave.sparse.Efan;
import org.reweave.sparse.Fan;
import org.reweave.sparse.Interpolator;
import org.reweave.sparse.LaterSamples;
import org.reweave.sparse.RebuildStage;
import org.reweave.sparse.Rebuilder;
import org.reweave.sparse.SingleFrameFilter;
import org.reweave.sparse.temporal.Quality;
import org.reweave.sparse.temporal.TemporalFilter;

/**
 * An input that is ready to be read. Whoever takes its source closes that.
 *
 * @param files all that it reads
 * @param properties what an output inherits from it
 */
record OpenedInput(InputSpec spec, Source source, List<Path> files, Optional<InputProperties> properties) {
    static OpenedInput open(InputSpec spec, ReadOptions options) {
        if (spec instanceof InputSpec.Sparse sparse) {
            return new OpenedInput(
                    spec,
                    openSparse(sparse, options),
                    spec.location().file().stream().toList(),
                    Optional.empty());
        }
        if (spec instanceof InputSpec.Memory memory) {
            Excerpt excerpt = options.trim().on(FrameClock.steady(memory.timing()));
            return new OpenedInput(spec, new MemorySource(memory, excerpt), List.of(), Optional.empty());
        }
        Input input = Input.open(spec.location(), options);
        // A folder of pictures may hold animations, which only their content tells from the rest.
        if (spec instanceof InputSpec.Still
                && !input.isStill()
                && input.properties().flatMap(InputProperties::animation).isEmpty()) {
            input.close();
            throw new BadInputException(spec.location() + " is not one picture; use " + Setting.REMOVE + " for video");
        }
        return new OpenedInput(spec, input, input.files(), input.properties());
    }

    private static SparseSource openSparse(InputSpec.Sparse spec, ReadOptions options) {
        if (spec.location() instanceof Location.Camera) {
            throw new BadInputException("'receive' takes an .rws file, - or udp://HOST:PORT");
        }
        if (spec.location() instanceof Location.Url && !options.trim().isNone()) {
            throw new BadInputException(
                    "'receive' takes " + Setting.FROM + " and " + Setting.TO + " for a file, and not over UDP");
        }
        if (!options.access().options().entries().isEmpty()
                || options.access().camera().microphone().isPresent()) {
            throw new BadInputException("a sparse stream takes no input options, and no microphone");
        }
        Credentials credentials = new Credentials(spec.seed(), spec.keyFile().map(LinkKey::read));
        return spec.location() instanceof Location.Url url
                ? UdpReceiver.open(url, credentials, options.timeout(), options.warnings())
                : RwsReader.open(spec.location(), credentials, options.trim(), options.warnings());
    }

    /** The stage that turns a sparse stream's samples into whole frames, as they come. Other inputs need none. */
    Optional<Stage> rebuilding(Kernels kernels) {
        return rebuilder(kernels, Quality.LIVE, () -> LaterSamples.NONE).map(RebuildStage::new);
    }

    /** The same for a pipeline, with later frames too if the quality asks for them and the stream can be reopened. */
    List<Stage> rebuilding(Kernels kernels, Quality quality, ReadOptions options) {
        if (quality == Quality.LIVE || !canReopen()) {
            return rebuilder(kernels, Quality.LIVE, () -> LaterSamples.NONE)
                    .map(Rebuilder::stages)
                    .orElse(List.of());
        }
        ReadOptions toTheEnd = options.silent().trimmed(new Trim(options.trim().from(), TimeMark.END));
        return rebuilder(
                        kernels,
                        quality,
                        () -> LaterSamples.of(open(spec, toTheEnd).source()))
                .map(Rebuilder::stages)
                .orElse(List.of());
    }

    private Optional<Rebuilder> rebuilder(Kernels kernels, Quality quality, Supplier<LaterSamples> later) {
        if (!(spec instanceof InputSpec.Sparse sparse && source instanceof SparseSource stream)) {
            return Optional.empty();
        }
        StreamHeader header = stream.header();
        if (sparse.filter() == InputSpec.Sparse.Filter.TEMPORAL) {
            // One picture has no frames to wait for, and time to spare.
            Quality own = header.still() ? Quality.BEST : quality;
            return Optional.of(new TemporalFilter(header.format(), header.share(), own, later.get(), kernels));
        }
        Interpolator interpolator =
                sparse.filter() == InputSpec.Sparse.Filter.FAN ? new Fan(kernels) : new Efan(kernels);
        return Optional.of(new SingleFrameFilter(header.format(), interpolator, kernels.workers()));
    }

    void passOver(List<Gap> gaps) {
        if (source instanceof Input input) {
            input.passOver(gaps);
        }
    }

    /** Present if it is one local file that holds a video, or lists its pieces. */
    Optional<Path> videoFile() {
        return spec.location().file().filter(any -> canReopen() && properties.isPresent() && !source.isStill());
    }

    /** Whether opening it again would give the same frames. */
    boolean canReopen() {
        return spec instanceof InputSpec.Memory memory
                ? memory.count().isPresent()
                : !files.isEmpty() && files.stream().allMatch(Files::isRegularFile);
    }

    Optional<OpenedInput> reopen(ReadOptions options) {
        return canReopen() ? Optional.of(open(spec, options)) : Optional.empty();
    }

    /** Shows whole frames to a viewer, outside any pipeline and up to a number of them, and then closes the source. */
    void readAndClose(Kernels kernels, long mostFrames, Consumer<Frame> viewer) {
        try (source) {
            Optional<Stage> rebuilding = rebuilding(kernels);
            Slot slot = new Slot(source.format());
            for (long frames = 0; frames < mostFrames && source.read(slot); frames++) {
                Cancellation.check();
                rebuilding.ifPresent(stage -> stage.process(FrameWindow.of(slot)));
                viewer.accept(slot.frame());
            }
        }
    }
}
