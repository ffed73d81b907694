package org.reweave.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.reweave.compute.Kernels;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.BoxMask;
import org.reweave.mask.Clock;
import org.reweave.mask.Marking;
import org.reweave.mask.MaskStage;
import org.reweave.mask.MeasuredMask;
import org.reweave.mask.Span;
import org.reweave.mask.find.DetectionMode;
import org.reweave.mask.find.FileFinder;
import org.reweave.mask.find.Findings;
import org.reweave.mask.find.LeftoverCheck;
import org.reweave.mask.find.SearchContext;
import org.reweave.mask.find.StreamFinder;
import org.reweave.mask.overlay.Appearance;
import org.reweave.mask.overlay.Overlay;
import org.reweave.mask.track.MaskTrack;
import org.reweave.media.input.ReadOptions;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Stage;
import org.reweave.project.Fingerprint;
import org.reweave.project.Item;
import org.reweave.project.Project;
import org.reweave.view.MaskDrawing;

/** Turns what one run is to remove into its mask stage, has overlays found, and accounts for all of it afterwards. */
final class MaskWiring {
    /** The most leftovers that are warned of one by one. The report has them all. */
    private static final int MOST_WARNINGS = 10;

    private final SelectionSpec selection;
    private final Context context;
    private final Run run;
    private final SearchWiring searchWiring;
    private final VideoFormat format;
    private final MaskSources sources;
    private final List<Item> items;

    /** How many of the items were given, and not found. */
    private final int given;

    private final MaskStage.Shape shape;
    private final List<Supplier<Optional<Marking>>> measured = new ArrayList<>();
    private final Optional<SearchContext> search;
    private Optional<Fingerprint> fingerprint = Optional.empty();
    private Optional<MaskStage> stage = Optional.empty();
    private Optional<StreamFinder> stream = Optional.empty();
    private Optional<LeftoverCheck> check = Optional.empty();
    private MaskStage.Purpose purpose = MaskStage.Purpose.REMOVE;
    private StreamFinder.Listener listener = (number, overlay, frame) -> {};

    /** What the sources of masks may use. */
    record Context(
            Run run,
            Kernels kernels,
            int lookahead,
            OpenedInput input,
            ReadOptions reading,
            Optional<MaskDrawing> drawing) {}

    MaskWiring(SelectionSpec selection, Context context) {
        this.selection = selection;
        this.context = context;
        run = context.run;
        searchWiring = new SearchWiring(selection.overlays(), run);
        format = context.input.source().format();
        sources = new MaskSources(context, format);
        Optional<Project> stored = selection.project().map(this::read);
        items = selection.items(stored.map(Project::items).orElse(List.of()), context.input.source());
        selection.allBoxes().forEach(box -> box.likelyMistake().ifPresent(run::warn));
        items.stream()
                .filter(item -> item.enabled()
                        && item.track().flatMap(MaskTrack::firstPending).isPresent())
                .forEach(item -> run.warn(item.name()
                        + " was saved before its tracking had ended; open the project in the editor to finish that"));
        given = items.size();
        shape = selection.shape(stored.map(Project::shape).orElse(new MaskStage.Shape(false, 0)));
        search = selection.overlays().isEmpty()
                ? Optional.empty()
                : Optional.of(searchWiring.prepare(context.input.source(), context.reading.threads()));
    }

    private Project read(ProjectSpec spec) {
        Project project = spec.read(run.policy());
        Fingerprint video = project.video().tellsMoreThanSize() ? fingerprint() : Fingerprint.ofSize(format);
        project.video().differenceFrom(video).ifPresent(difference -> {
            throw new BadInputException(spec + " is for another video: " + difference);
        });
        return project;
    }

    private Fingerprint fingerprint() {
        fingerprint = fingerprint.or(() -> context.input
                .reopen(context.reading.aside().untrimmed())
                .map(whole -> Fingerprint.of(
                        whole.source(), (frames, viewer) -> whole.readAndClose(context.kernels, frames, viewer))));
        return fingerprint.orElse(Fingerprint.ofSize(format));
    }

    /** Adds the stage, with all that needs no reading ahead. */
    void addTo(Consumer<Stage> stages, MaskStage.Purpose newPurpose) {
        purpose = newPurpose;
        MaskStage masks = new MaskStage(shape, purpose, context.lookahead, run::warn);
        stage = Optional.of(masks);
        stages.accept(masks);

        for (Item item : items) {
            if (item.enabled() && item.overlay().isEmpty()) {
                add(item.name(), item.kind(), new MeasuredMask(sources.of(item), item.span()), item.shadows());
            }
        }
        if (context.input.spec() instanceof InputSpec.Memory) {
            MeasuredMask carried = new MeasuredMask(MemorySource.carriedMasks(), Span.ALWAYS);
            add("the frames' own masks", Marking.Kind.MASK, carried, selection.shadows());
        }
        context.drawing.ifPresent(drawing -> add(
                "what was painted",
                Marking.Kind.MASK,
                new MeasuredMask(sources.of(drawing), Span.ALWAYS),
                selection.shadows()));
        if (purpose == MaskStage.Purpose.REMOVE) {
            ShadowWiring.stageAfter(masks, selection, context).ifPresent(stages);
        }
        stream = search.filter(any -> !readsAhead())
                .map(prepared -> new StreamFinder(prepared, pace(), this::firstSeen));
        stream.ifPresent(masks::add);
        run.accountBy(this::account);
    }

    private void add(String name, Marking.Kind kind, MeasuredMask mask, boolean shadows) {
        measured.add(() -> mask.measured().map(place -> new Marking(name, kind, place)));
        if (shadows) {
            stage.orElseThrow().addCasting(mask);
        } else {
            stage.orElseThrow().add(mask);
        }
    }

    /** The input and its holes once more, if both come from files. */
    Optional<MaskedReading> secondReading() {
        return Optional.of(new MaskedReading(context, this::settled))
                .filter(any -> readsAhead() && items.stream().noneMatch(MaskedReading::isPiped));
    }

    /** The selection with the overlays that were found, and nothing left to seek. */
    SelectionSpec settled() {
        return selection.only(new ProjectSpec.Held(
                new Project(Optional.empty(), Fingerprint.ofSize(format), items, shape), List.of()));
    }

    /** It is whole once the overlays have been found. */
    Changes changes() {
        return new Changes(items, shape, sources.readsMaskVideo());
    }

    /** Whether {@link #find} has a search to do. */
    boolean searchesAhead() {
        return search.isPresent() && readsAhead();
    }

    /** For a run that has only some of a job's frames. */
    void mayFindNothing() {
        stage.orElseThrow().mayFindNothing();
    }

    /** A window should open at once, so it gets what a stream gets. */
    private boolean readsAhead() {
        return context.input.canReopen() && context.drawing.isEmpty();
    }

    private DetectionMode pace() {
        return context.input.source().isLive() || context.drawing.isPresent()
                ? DetectionMode.LIVE
                : DetectionMode.EVERY_FRAME;
    }

    /** For a run that has a result. */
    void checkLeftovers(Pipeline pipeline) {
        check = search.filter(prepared -> prepared.detector().isPresent() && !shape.invert())
                .map(prepared -> new LeftoverCheck(prepared, pace()));
        check.ifPresent(pipeline::add);
    }

    /** Finds the overlays of a file. It takes long, so it comes after all that could be refused. */
    void find() {
        find(context.reading, Supplier::get);
    }

    /** The same in the frames that are read with some options. The store may know what the search would find. */
    void find(ReadOptions searched, Function<Supplier<List<Item>>, List<Item>> store) {
        search.filter(any -> readsAhead()).ifPresent(prepared -> {
            List<Item> found = store.apply(() -> {
                Findings findings = FileFinder.find(viewer -> readAll(searched, viewer), prepared);
                searchWiring.noticesOfNothing(findings).forEach(run::tell);
                return Item.of(findings, items.size());
            });
            items.addAll(found);
            found.stream()
                    .filter(Item::enabled)
                    .flatMap(item -> item.overlay().stream())
                    .forEach(overlay -> announce(overlay, overlay.span()));
        });
        addOverlays();
    }

    /** Adds the logos and text among the items to the stage. */
    void addOverlays() {
        if (search.isPresent() || selection.project().isPresent()) {
            stage.orElseThrow().add(MaskSources.ofOverlays(items, shape, format));
        }
    }

    private void readAll(ReadOptions searched, Consumer<Frame> viewer) {
        OpenedInput again = context.input.reopen(searched.silent()).orElseThrow();
        AtomicLong frames = new AtomicLong();
        again.readAndClose(context.kernels, Long.MAX_VALUE, frame -> {
            viewer.accept(frame);
            run.events().searchProgress(frames.incrementAndGet(), again.source().expectedFrames());
        });
    }

    /** The listener is given each overlay's number among the items. */
    void listenBy(StreamFinder.Listener newListener) {
        listener = newListener;
    }

    private void firstSeen(int index, Overlay overlay, Frame frame) {
        announce(overlay, Span.ALWAYS);
        listener.firstSeen(items.size() + index + 1, overlay, frame);
    }

    private void announce(Overlay overlay, Span lasting) {
        if (overlay.kind() == Overlay.Kind.LOGO && purpose == MaskStage.Purpose.REMOVE) {
            Appearance first = overlay.appearances().get(0);
            Rect box = first.sweep(overlay.matte().extent()).intersect(format.bounds());
            run.tell("found " + overlay.description() + " at "
                    + Clock.of(first.span().from()) + ": " + Setting.BOX.of(new BoxMask(box, Span.ALWAYS)));
            check.ifPresent(leftovers -> leftovers.watch(overlay, lasting));
        }
    }

    /** With what a stream has shown so far. */
    List<Item> items() {
        Stream<Item> streamed = stream.stream().flatMap(finder -> Item.of(finder.findings(), items.size()).stream());
        return Stream.concat(items.stream(), streamed).toList();
    }

    Project project() {
        return new Project(context.input.spec().location().file(), fingerprint(), items(), shape);
    }

    private RemovalReport account() {
        stream.ifPresent(
                finder -> searchWiring.noticesOfNothing(finder.findings()).forEach(run::tell));
        List<Marking> removed = new ArrayList<>();
        List<Marking> doubtful = new ArrayList<>();
        measured.forEach(marking -> marking.get().ifPresent(removed::add));
        Span read = stage.orElseThrow().span();
        List<Item> all = items();
        for (Item item : all) {
            removed.addAll(item.enabled() ? item.markings(format.bounds(), read) : List.of());
        }
        for (Item item : all.subList(given, all.size())) {
            doubtful.addAll(item.enabled() ? List.of() : item.markings(format.bounds(), read));
        }
        List<Marking> leftovers = check.stream()
                .flatMap(result -> result.leftovers().stream())
                .map(place -> new Marking("leftover", Marking.Kind.TEXT, place))
                .toList();
        leftovers.stream()
                .limit(MOST_WARNINGS)
                .forEach(left -> run.warn(
                        "text can still be seen; unless it belongs to the scene, add " + Setting.BOX.of(left.place())));
        if (leftovers.size() > MOST_WARNINGS) {
            run.warn("text can still be seen at " + (leftovers.size() - MOST_WARNINGS) + " more places, which "
                    + Setting.STATS + " lists");
        }
        return new RemovalReport(
                shape.invert() && purpose == MaskStage.Purpose.REMOVE
                        ? stage.orElseThrow().inverted()
                        : removed,
                doubtful,
                leftovers);
    }
}
