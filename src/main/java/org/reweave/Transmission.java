package org.reweave;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.io.Location;
import org.reweave.link.Credentials;
import org.reweave.link.LinkKey;
import org.reweave.link.RwsWriter;
import org.reweave.link.StreamHeader;
import org.reweave.link.UdpSender;
import org.reweave.media.input.Input;
import org.reweave.media.input.ReadOptions;
import org.reweave.pipeline.Pipeline;
import org.reweave.sparse.SampleStage;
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
    void assemble(Run run, ReadOptions reading, List<Location> places) {
        if (places.isEmpty()) {
            throw new BadInputException(
                    "there is no output; name an .rws file or udp://HOST:PORT with " + Setting.OUTPUT);
        }
        Credentials credentials = new Credentials(seed, keyFile.map(LinkKey::read));
        run.policy().protect(keyFile.stream().toList());
        run.checkEarly(input, places);
        Input source = Input.open(input, reading);
        Pipeline pipeline = run.startFrom(source);
        run.policy().protect(source.files());
        StreamHeader header = StreamHeader.describing(source, sampling.kind(), share, seed);
        if (!header.format().layout().equals(source.format().layout())) {
            run.warn("a sparse stream has 8 bits and no alpha; the rest of " + input + " is not sent");
        }
        source.origin().stream()
                .flatMap(origin -> origin.tracks().stream()
                        .filter(track -> track.index() != origin.video().index() && !track.isUnread()))
                .forEach(track -> run.warn(track + " is not sent; a sparse stream holds one video, and no sound"));
        pipeline.add(new SampleStage(header.samplePattern(seed)));
        for (Location place : places) {
            pipeline.add(
                    place instanceof Location.Url url
                            ? new UdpSender(url, header, credentials, run::warn)
                            : new RwsWriter(run.policy().open(place, source.writing()), header, credentials.key()));
        }
    }

    @Override
    Transmission self() {
        return this;
    }
}
