package org.reweave;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.io.Location;
import org.reweave.mask.MaskStage;
import org.reweave.media.input.ReadOptions;
import org.reweave.pipeline.Pipeline;

/**
 * A job that finds overlays and reports them, without rendering. Its {@link #output(Path) output}, if it has one, is a
 * project, with which a {@link Restoration} gives the same frames as if it had done the finding.
 */
public final class Search extends Selection<Search> {
    private final Feed feed;
    private final Holes holes = new Holes();
    private Optional<Path> sheet = Optional.empty();
    private Optional<Path> logoFolder = Optional.empty();

    Search(Feed feed) {
        this.feed = feed;
    }

    /** Also writes a contact sheet: a picture in which each overlay is outlined and numbered. */
    public Search sheet(Path picture) {
        sheet = Optional.of(picture);
        return this;
    }

    /** Also writes each logo into a folder, as {@code logo-N.png} with alpha, for {@link #logo(Path)}. */
    public Search logosOut(Path folder) {
        logoFolder = Optional.of(folder);
        return this;
    }

    @Override
    Holes holes() {
        return holes;
    }

    @Override
    void assemble(Run run, ReadOptions reading, List<Location> places) {
        if (holes.isEmpty()) {
            throw new BadInputException(
                    "say what to find, with " + Setting.LOGO + ", " + Setting.CAPTIONS + " or " + Setting.TEXT);
        }
        holes.check();
        Feed.Opened input = feed.open(reading);
        Pipeline pipeline = run.startFrom(input.source());
        run.policy().protect(input.files());
        Kernels kernels = run.computeOn(Device.cpu(), reading.threads());
        Masking masking =
                new Masking(holes, new Masking.Means(run, kernels, 0, feed, input, reading, Optional.empty()));
        masking.addTo(pipeline, MaskStage.Purpose.SURVEY);
        SearchOutputs outputs = new SearchOutputs(masking, input.source().format(), run);
        pipeline.add(outputs);
        outputs.open(places, sheet, logoFolder);
        masking.find(pipeline, false);
        outputs.begin();
    }

    @Override
    Search self() {
        return this;
    }
}
