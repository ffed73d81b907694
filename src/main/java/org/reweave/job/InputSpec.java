package org.reweave.job;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.reweave.image.Timing;
import org.reweave.io.Location;

/** Where a job's frames come from. */
public sealed interface InputSpec {
    Location location();

    /** Any video, or a picture. */
    record Video(Location location) implements InputSpec {}

    /** One picture, which may be animated. */
    record Still(Location location) implements InputSpec {}

    /** A caller's frames. Only those that can be counted are known to be the same if they are read twice. */
    record Memory(Iterable<PackedFrame> frames, OptionalLong count, Timing timing) implements InputSpec {
        @Override
        public Location location() {
            return new Location.Memory();
        }
    }

    /** A sparse stream. */
    record Sparse(Location location, long seed, Filter filter, Optional<Path> keyFile) implements InputSpec {
        /** How its frames are rebuilt. The public API has a constant of the same name for each. */
        public enum Filter {
            EFAN,
            FAN,
            TEMPORAL
        }
    }
}
