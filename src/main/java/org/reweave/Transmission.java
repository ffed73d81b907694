package org.reweave;

import java.nio.file.Path;
import java.util.List;
import org.reweave.fault.BadInputException;
import org.reweave.link.RwsWriter;
import org.reweave.link.StreamHeader;
import org.reweave.media.Input;
import org.reweave.pipeline.Pipeline;
import org.reweave.sparse.SamplePattern;
import org.reweave.sparse.SampleStage;
import org.reweave.sparse.Share;

/** A job that writes a share of each frame's pixels to an {@code .rws} file: their values, but not their places. */
public final class Transmission extends Job<Transmission> {
    private final Path input;
    private final long seed;
    private Share share = Share.of(0.01);
    private Sampling sampling = Sampling.RANDOM;

    Transmission(Path input, long seed) {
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

    @Override
    void assemble(Run run, List<Path> paths) {
        if (paths.isEmpty()) {
            throw new BadInputException("there is no output; name an .rws file with -o");
        }
        Input source = Input.open(input, run.threads(), run::warn);
        Pipeline pipeline = run.startFrom(source);
        run.policy().protect(source.files());
        StreamHeader header = StreamHeader.describing(source, sampling.kind(), share, seed);
        if (!header.format().layout().equals(source.format().layout())) {
            run.warn("a sparse stream has 8 bits and no alpha; the rest of " + input + " is not sent");
        }
        SamplePattern pattern = header.samplePattern(seed);
        pipeline.add(new SampleStage(pattern));
        paths.forEach(path -> pipeline.add(new RwsWriter(run.policy().open(path), header, pattern)));
    }

    @Override
    Transmission self() {
        return this;
    }
}
