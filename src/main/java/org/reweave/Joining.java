package org.reweave;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.reweave.fault.Dialect;
import org.reweave.io.OutputPolicy;
import org.reweave.media.output.Encoding;
import org.reweave.media.output.Joiner;
import org.reweave.media.output.Output;

/** Puts the pieces that {@link Restoration#part} made together, without encoding. Set it up, then {@link #into}. */
public final class Joining {
    private final List<Path> pieces;
    private OutputPolicy.Existing existing = OutputPolicy.Existing.KEEP;
    private Listener listener = new Listener() {};

    Joining(List<Path> pieces) {
        this.pieces = List.copyOf(pieces);
    }

    /** Lets the output replace an existing file. A piece is never replaced. */
    public Joining overwrite() {
        existing = OutputPolicy.Existing.REPLACE;
        return this;
    }

    /** Who hears of progress and warnings. */
    public Joining listener(Listener newListener) {
        listener = newListener;
        return this;
    }

    /**
     * Writes the whole video, and returns how many frames it has. The file gets its name only when it is whole.
     *
     * @throws ReweaveException if a piece is missing, given twice, cut off, damaged or of another job
     */
    public long into(Path output) throws ReweaveException, InterruptedException {
        Dialect dialect = Dialect.of(listener);
        Output file = new Output(
                output, Encoding.LOSSLESS, new OutputPolicy(existing), text -> listener.warning(dialect.render(text)));
        return ReweaveException.translating(
                dialect,
                () -> Joiner.join(pieces, file, (frames, all) -> listener.progress(frames, OptionalLong.of(all))));
    }
}
