package org.reweave;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.reweave.compute.Kernels;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.FrameClock;
import org.reweave.image.Timing;
import org.reweave.io.Location;
import org.reweave.link.Credentials;
import org.reweave.link.LinkKey;
import org.reweave.link.RwsReader;
import org.reweave.link.SparseSource;
import org.reweave.link.UdpReceiver;
import org.reweave.media.input.Input;
import org.reweave.media.input.InputProperties;
import org.reweave.media.input.ReadOptions;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.Stage;
import org.reweave.sparse.SampleDots;

/** Where a restoration's frames come from. */
sealed interface Feed {
    Location place();

    Opened open(ReadOptions reading);

    /** Whether opening it again would give the same frames. */
    default boolean canReopen(Opened first) {
        return !first.files().isEmpty() && first.files().stream().allMatch(Files::isRegularFile);
    }

    /** The stage that keeps the left half of a comparison. */
    default Stage keepBefore() {
        return Comparison.keepInput();
    }

    /** Whether a job that removes nothing would have nothing to do. */
    default boolean needsHoles() {
        return true;
    }

    default Optional<Path> keyFile() {
        return Optional.empty();
    }

    /** Whether it may turn out, once opened, to drop frames if the fill is slow. */
    default boolean mayBeLive() {
        return false;
    }

    default Feed withKey(Path keyFile) {
        throw new IllegalArgumentException("only a sparse stream has a key");
    }

    /** The rebuild makes the stage, if one is needed, that turns what the source gives into whole frames. */
    record Opened(
            Source source,
            List<Path> files,
            Optional<InputProperties> origin,
            Function<Kernels, Optional<Stage>> rebuild) {
        static Opened of(Input input) {
            return new Opened(input, input.files(), input.origin(), kernels -> Optional.empty());
        }
    }

    record Video(Location place) implements Feed {
        @Override
        public Opened open(ReadOptions reading) {
            return Opened.of(Input.open(place, reading));
        }

        @Override
        public boolean mayBeLive() {
            return place instanceof Location.Url || place instanceof Location.Camera;
        }
    }

    record Still(Location place) implements Feed {
        @Override
        public Opened open(ReadOptions reading) {
            Input input = Input.open(place, reading);
            // A folder of pictures may hold animations, which only their content tells from the rest.
            if (!input.isStill()
                    && input.origin().flatMap(InputProperties::animation).isEmpty()) {
                input.close();
                throw new BadInputException(place + " is not one picture; use " + Setting.REMOVE + " for video");
            }
            return Opened.of(input);
        }
    }

    record Memory(Iterable<RawFrame> frames, Timing timing) implements Feed {
        @Override
        public Location place() {
            return new Location.Memory();
        }

        @Override
        public Opened open(ReadOptions reading) {
            return new Opened(
                    new MemorySource(frames, timing, reading.trim().on(FrameClock.steady(timing))),
                    List.of(),
                    Optional.empty(),
                    kernels -> Optional.empty());
        }

        /** Only a collection is known to give the same frames twice. */
        @Override
        public boolean canReopen(Opened first) {
            return frames instanceof Collection;
        }
    }

    record Sparse(Location place, long seed, Filter filter, Optional<Path> keyFile) implements Feed {
        @Override
        public Opened open(ReadOptions reading) {
            if (place instanceof Location.Camera || !reading.trim().isNone()) {
                throw new BadInputException("'receive' takes the whole of an .rws file, of - or of udp://HOST:PORT");
            }
            if (!reading.access().options().entries().isEmpty()
                    || reading.access().camera().microphone().isPresent()) {
                throw new BadInputException("a sparse stream takes no input options, and no microphone");
            }
            Credentials credentials = new Credentials(seed, keyFile.map(LinkKey::read));
            SparseSource source = place instanceof Location.Url url
                    ? UdpReceiver.open(url, credentials, reading.timeout(), reading.warnings())
                    : RwsReader.open(place, credentials, reading.warnings());
            List<Path> files = place.file().map(List::of).orElse(List.of());
            return new Opened(
                    source, files, Optional.empty(), kernels -> Optional.of(filter.stage(source.header(), kernels)));
        }

        @Override
        public Stage keepBefore() {
            return new SampleDots();
        }

        @Override
        public boolean needsHoles() {
            return false;
        }

        @Override
        public Feed withKey(Path file) {
            return new Sparse(place, seed, filter, Optional.of(file));
        }
    }
}
