package org.reweave;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.job.InputSpec;
import org.reweave.job.JobSpec;

/**
 * A job that finds overlays and reports them, without rendering. Its {@link #output(Path) output}, if it has one, is a
 * project, with which a {@link Restoration} gives the same frames as if it had done the finding.
 */
public final class Search extends Selection<Search> {
    private final InputSpec input;
    private Optional<Path> sheet = Optional.empty();
    private Optional<Path> logoFolder = Optional.empty();

    Search(InputSpec input) {
        this.input = input;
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
    InputSpec input() {
        return input;
    }

    @Override
    JobSpec.Task task() {
        return new JobSpec.Find(selection(), sheet, logoFolder);
    }

    @Override
    Search self() {
        return this;
    }
}
