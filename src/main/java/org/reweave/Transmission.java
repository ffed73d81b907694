package org.reweave;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.io.Location;
import org.reweave.job.InputSpec;
import org.reweave.job.JobSpec;
import org.reweave.sparse.Share;

/**
 * A job that writes a share of each frame's pixels to an {@code .rws} file or over UDP: their values, but not their
 * places.
 */
public final class Transmission extends Job<Transmission> {
    private final Location input;
    private final long seed;
    private Share share = Share.of(0.01);
    private Sampling sampling = Sampling.LATTICE;

    private Optional<Path> keyFile = Optional.empty();

    Transmission(Location input, long seed) {
        this.input = input;
        this.seed = seed;
    }

    /** The fraction of the pixels to send, from 0.001 to 0.5. The default is 0.01. */
    public Transmission keep(double fraction) {
        share = Share.of(fraction);
        return this;
    }

    /** Where the pixels are taken. */
    public Transmission pattern(Sampling newSampling) {
        sampling = newSampling;
        return this;
    }

    /** Encrypts and authenticates the stream with the key in a file of 16 to 4096 bytes. */
    public Transmission keyFile(Path file) {
        keyFile = Optional.of(file);
        return this;
    }

    @Override
    InputSpec input() {
        return new InputSpec.Video(input);
    }

    @Override
    JobSpec.Task task() {
        return new JobSpec.Send(seed, share, sampling.kind(), keyFile);
    }

    @Override
    Transmission self() {
        return this;
    }
}
