package org.reweave.job;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.reweave.fault.BadInputException;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.io.Closers;
import org.reweave.io.Commits;
import org.reweave.io.FileName;
import org.reweave.io.Folders;
import org.reweave.io.Location;
import org.reweave.io.MediaFolder;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.mask.Span;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Artwork;
import org.reweave.mask.overlay.Overlay;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.project.ContactSheet;
import org.reweave.project.Item;
import org.reweave.project.Pictures;
import org.reweave.project.Project;
import org.reweave.project.ProjectWriter;

/**
 * Writes what a search found: its project, its contact sheet and its logos. Each is checked before the search begins.
 */
final class SearchOutputs implements Sink {
    private final MaskWiring masking;
    private final VideoFormat format;
    private final Run run;
    private final List<OutputFile> projects = new ArrayList<>();
    private final Deque<Tile> tiles = new ArrayDeque<>();
    private Optional<Path> sheetFile = Optional.empty();
    private Optional<Path> logoFolder = Optional.empty();
    private Optional<ContactSheet> sheet = Optional.empty();

    /** An item's number, and the moment that stands for it on the sheet. */
    private record Tile(int number, double seconds, Rect box, boolean removed) {}

    SearchOutputs(MaskWiring masking, VideoFormat format, Run run) {
        this.masking = masking;
        this.format = format;
        this.run = run;
    }

    void open(List<Location> locations, Optional<Path> newSheet, Optional<Path> newLogoFolder) {
        for (Location location : locations) {
            projects.add(run.policy()
                    .open(location.file()
                            .orElseThrow(() -> new BadInputException(
                                    "a project is a file with a folder beside it, so it cannot go to " + location))));
        }
        sheetFile = newSheet;
        sheetFile.ifPresent(file -> {
            if (!FileName.of(file).extension().matches("(?i)\\.(png|jpe?g)")) {
                throw new BadInputException("the sheet " + file + " must end in .png or .jpg");
            }
            run.policy().check(file);
            OutputFile.create(file, OutputPolicy.Existing.KEEP).close();
            sheet = Optional.of(new ContactSheet(format, ContactSheet.MOST_TILES));
        });
        logoFolder = newLogoFolder;
        logoFolder.ifPresent(folder -> {
            Folders.make(folder);
            MediaFolder.list(folder).stream()
                    .filter(file -> String.valueOf(file.getFileName()).matches("logo-\\d+\\.png"))
                    .forEach(run.policy()::check);
        });
        masking.listenBy((number, overlay, frame) ->
                sheet.ifPresent(grid -> grid.add(number, frame, tileOf(number, overlay, true).box, true)));
    }

    /** Called once what can be known beforehand is known. */
    void begin() {
        List<Item> items = masking.items();
        IntStream.range(0, items.size())
                .boxed()
                .flatMap(k -> items.get(k).overlay().stream()
                        .filter(overlay -> !overlay.appearances().isEmpty())
                        .map(overlay -> tileOf(k + 1, overlay, items.get(k).enabled())))
                .sorted(Comparator.comparingDouble(Tile::seconds))
                .forEach(tiles::add);
        if (!tiles.isEmpty()) {
            sheet = sheet.map(guessed -> new ContactSheet(format, tiles.size()));
        }
    }

    private static Tile tileOf(int number, Overlay overlay, boolean removed) {
        Appearance longest = Collections.max(
                overlay.appearances(),
                Comparator.comparingDouble(each -> each.span().length()));
        double middle = (longest.span().from() + longest.span().to()) / 2;
        double seconds =
                Double.isFinite(middle) ? middle : longest.keys().get(0).seconds();
        return new Tile(
                number, seconds, longest.at(seconds).place(overlay.matte().extent()), removed);
    }

    @Override
    public void write(Slot slot) {
        while (!tiles.isEmpty() && tiles.peek().seconds < Span.of(slot.frame()).to()) {
            Tile tile = tiles.remove();
            sheet.ifPresent(grid -> grid.add(tile.number, slot.frame(), tile.box, tile.removed));
        }
    }

    @Override
    public void finish() {}

    @Override
    public void commit() {
        Project project = masking.project();
        projects.forEach(file -> file.write(new ProjectWriter(file.name()).write(project)));
        Commits.all(projects, OutputFile::commit);
        List<Item> items = project.items();
        sheetFile.ifPresent(file -> {
            Pictures.write(sheet.orElseThrow().picture(), file, run.policy());
            if (items.size() > ContactSheet.MOST_TILES) {
                run.warn("the sheet shows the first " + ContactSheet.MOST_TILES + " of " + items.size() + " items");
            }
        });
        for (int k = 0; k < items.size() && logoFolder.isPresent(); k++) {
            Path file = logoFolder.get().resolve("logo-" + (k + 1) + ".png");
            items.get(k)
                    .overlay()
                    .filter(overlay -> overlay.kind() == Overlay.Kind.LOGO
                            && overlay.matte().blend().isPresent())
                    .ifPresent(logo ->
                            Pictures.write(Artwork.pictureOf(logo.matte().unpack(), format), file, run.policy()));
        }
    }

    @Override
    public void close() {
        try (Closers closers = new Closers()) {
            projects.forEach(file -> closers.add(file::close));
        }
    }

    @Override
    public void abandon() {
        close();
    }
}
