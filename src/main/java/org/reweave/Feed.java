package org.reweave;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Warnings;
import org.reweave.image.VideoFormat;
import org.reweave.link.RwsReader;
import org.reweave.mask.Scout;
import org.reweave.media.Input;
import org.reweave.media.Origin;
import org.reweave.pipeline.Comparison;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.Stage;
import org.reweave.sparse.SampleDots;

/** Where a restoration's frames come from. */
sealed interface Feed {
    Opened open(int threads, Warnings warnings);

    /** The stage that turns what the source gives into whole frames. */
    default Optional<Stage> rebuild(VideoFormat format, Kernels kernels) {
        return Optional.empty();
    }

    /** Opens the feed a second time, to see ahead. Its warnings are left to the first reading. */
    default Scout scout(Opened first, Kernels kernels) {
        if (!first.files().stream().allMatch(Files::isRegularFile)) {
            return Scout.none();
        }
        Optional<Stage> rebuild = rebuild(first.source().format(), kernels);
        return Scout.reading(open(1, repeated -> {}).source(), rebuild);
    }

    /** The stage that keeps the left half of a comparison. */
    default Stage keepBefore() {
        return Comparison.keepInput();
    }

    /** Whether a job that removes nothing would have nothing to do. */
    default boolean needsHoles() {
        return true;
    }

    record Opened(Source source, List<Path> files, Optional<Origin> origin) {
        static Opened of(Input input) {
            return new Opened(input, input.files(), input.origin());
        }
    }

    record Video(Path path) implements Feed {
        @Override
        public Opened open(int threads, Warnings warnings) {
            return Opened.of(Input.open(path, threads, warnings));
        }
    }

    record Still(Path path) implements Feed {
        @Override
        public Opened open(int threads, Warnings warnings) {
            Input input = Input.open(path, threads, warnings);
            if (!input.isStill()) {
                input.close();
                throw new BadInputException(path + " is not one picture; use 'reweave remove' for video");
            }
            return Opened.of(input);
        }
    }

    record Sparse(Path path, long seed, Filter filter) implements Feed {
        @Override
        public Opened open(int threads, Warnings warnings) {
            return new Opened(RwsReader.open(path, seed, warnings), List.of(path), Optional.empty());
        }

        @Override
        public Optional<Stage> rebuild(VideoFormat format, Kernels kernels) {
            return Optional.of(filter.stage(format, kernels));
        }

        @Override
        public Stage keepBefore() {
            return new SampleDots();
        }

        @Override
        public boolean needsHoles() {
            return false;
        }
    }
}
