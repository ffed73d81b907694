package org.reweave.edit;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.reweave.edit.document.Document;
import org.reweave.edit.document.Draft;
import org.reweave.edit.document.FrameSpan;
import org.reweave.edit.document.KeyFrames;
import org.reweave.edit.document.Strokes;
import org.reweave.edit.preview.Fidelity;
import org.reweave.edit.preview.Filmstrip;
import org.reweave.edit.preview.FrameViewer;
import org.reweave.edit.preview.ResultRenderer;
import org.reweave.edit.preview.Transport;
import org.reweave.edit.task.Messages;
import org.reweave.edit.task.Task;
import org.reweave.edit.track.TrackingQueue;
import org.reweave.image.Rect;
import org.reweave.mask.Stroke;
import org.reweave.media.input.VideoIndex;
import org.reweave.project.Item;

/** One clip that is open with its document: what the user can do to it, and the pictures of it. */
public final class Session implements AutoCloseable {
    /** How often the input is looked for. */
    private static final Duration WATCH_INTERVAL = Duration.ofSeconds(1);

    private final Services services;
    private final Clip clip;
    private final Work work;
    private final Exporting exporting;
    private final Transport.Sound sound;
    private final Transport transport;
    private final FrameViewer viewer;
    private final ResultRenderer renderer;
    private final Filmstrip filmstrip;
    private final TrackingQueue tracking;
    private boolean reviewing = true;
    private boolean inputMissing;
    private long watchedNanos = System.nanoTime();

    Session(Services services, Clip clip, Work work, Exporting exporting) {
        this.services = services;
        this.clip = clip;
        this.work = work;
        this.exporting = exporting;
        Settings settings = services.settings();
        Messages messages = services.messages();
        sound = settings.sound().apply(clip.file(), messages::warn);
        transport = new Transport(index(), sound, System::nanoTime);
        viewer = new FrameViewer(index(), settings.threads(), messages, services.wake());
        renderer = new ResultRenderer(draft(), index(), settings.jobs(), messages, services.wake());
        filmstrip = new Filmstrip(index(), services.wake());
        tracking = new TrackingQueue(
                document(), index(), settings.threads(), services.tasks(), messages::tell, exporting::giveUp);
    }

    void update() {
        if (System.nanoTime() - watchedNanos > WATCH_INTERVAL.toNanos()) {
            watchedNanos = System.nanoTime();
            inputMissing = clip.isMissing();
        }
        if (inputMissing) {
            tracking.close();
        } else {
            tracking.update();
        }
        if (!tracking.hasWork()) {
            exporting.update(() -> work.projectFor(clip), index());
        }
        renderer.setDraft(draft());
        transport.update((frame, seconds) -> !reviewing || !rendersResults() || renderer.isRendered(frame, seconds));
        viewer.want(transport.frame(), renderer.cache());
        if (rendersResults() && (reviewing || !transport.isPlaying())) {
            renderer.renderFor(transport);
        } else {
            renderer.stop();
        }
        work.update(clip);
    }

    /** Results give way to all that the user has asked for. */
    private boolean rendersResults() {
        return !inputMissing
                && !renderer.hasFailed()
                && services.tasks().running().stream().allMatch(task -> task.kind() == Task.Kind.SAVE);
    }

    /** Whether the result is on the screen, so that playing waits for it. */
    public void setReviewing(boolean resultShown) {
        reviewing = resultShown;
    }

    /** Applies a stroke to the playhead's frame. */
    public void mark(Stroke stroke) {
        transport.pause();
        document().edit(draft -> new Strokes(draft, transport.seconds()).apply(stroke));
    }

    public boolean canTrack() {
        return !index().isStill()
                && draft().selectedItem().filter(KeyFrames::canTrack).isPresent();
    }

    /** Tracks the selected item. */
    public void track(KeyFrames.Way way) {
        if (canTrack()) {
            editSelected(item -> KeyFrames.toTrack(item, transport.seconds(), way));
        }
    }

    public void editSelected(UnaryOperator<Item> change) {
        document().edit(draft -> draft.changeSelected(change));
    }

    /** Changes the frames that the selected item lasts for. */
    public void editFrames(UnaryOperator<FrameSpan> change) {
        editSelected(item -> {
            FrameSpan frames = FrameSpan.of(item.span(), index());
            FrameSpan changed = change.apply(frames);
            return changed.equals(frames)
                    ? item
                    : trackedOn(item.withSpan(changed.inSeconds(index())), frames, changed);
        });
    }

    /** Tracking that ended only because the item did goes on into the frames that it has gained. */
    private Item trackedOn(Item item, FrameSpan old, FrameSpan now) {
        IntPredicate masked = frame -> item.track()
                .filter(track -> !track.outlineAt(index().secondsOf(frame)).isEmpty())
                .isPresent();
        Item longer = item;
        if (now.end() > old.end() && masked.test(old.end() - 1) && !masked.test(old.end())) {
            longer = KeyFrames.toTrack(longer, index().secondsOf(old.end() - 1), KeyFrames.Way.FORWARD);
        }
        if (now.first() < old.first() && masked.test(old.first()) && !masked.test(old.first() - 1)) {
            longer = KeyFrames.toTrack(longer, index().secondsOf(old.first()), KeyFrames.Way.BACKWARD);
        }
        return longer;
    }

    /** Puts the selected box somewhere else in the picture. One that is only moved keeps its size at the edge. */
    public void moveBox(Rect place) {
        editSelected(item -> {
            if (!(item.content() instanceof Item.Box box)) {
                return item;
            }
            Rect picture = index().format().bounds();
            boolean resized = place.width() != box.rect().width()
                    || place.height() != box.rect().height();
            Rect inside = (resized ? place : place.movedInto(picture)).intersect(picture);
            return inside.isEmpty() || inside.equals(box.rect())
                    ? item
                    : item.withContent(new Item.Box(inside, box.tracked(), OptionalDouble.of(transport.seconds())));
        });
    }

    /** Adds the clip's logos and text as items. */
    public void find() {
        if (services.tasks().running(Task.Kind.FIND).isPresent()) {
            return;
        }
        Task.Work<List<Item>> search = progress -> services.settings()
                .jobs()
                .find(clip.file(), new TaskEvents(index().count(), progress, services.messages()));
        services.tasks().start(Task.Kind.FIND, "Finding logos and text", search, found -> {
            int before = draft().items().size();
            document().edit(draft -> draft.withFound(found));
            List<Item> added = draft().items().subList(before, draft().items().size());
            long doubtful = added.stream().filter(item -> !item.enabled()).count();
            services.messages()
                    .tell(
                            added.isEmpty()
                                    ? "found no " + (found.isEmpty() ? "" : "more ") + "logos or text"
                                    : "found " + added.size() + (added.size() == 1 ? " item" : " items")
                                            + (doubtful == 0 ? "" : "; " + doubtful + " doubtful, and switched off"));
        });
    }

    public void save() {
        work.save(clip, () -> {});
    }

    public void saveAs() {
        work.saveAs(clip, () -> {});
    }

    public boolean canExport() {
        return !exporting.isBusy() && !inputMissing && draft().items().stream().anyMatch(Item::enabled);
    }

    public void export() {
        whenExportable(exporting::export);
    }

    public void exportAs() {
        whenExportable(exporting::exportAs);
    }

    private void whenExportable(Consumer<Clip> export) {
        if (canExport()) {
            transport.pause();
            export.accept(clip);
        } else {
            services.messages()
                    .tell(
                            inputMissing
                                    ? "locate the input first"
                                    : exporting.isBusy() ? "an export is under way" : "mark what is to go first");
        }
    }

    /** The project's name, or else the clip's. */
    public String title() {
        return String.valueOf(work.projectFile().orElse(clip.file()).getFileName());
    }

    boolean isTracking() {
        return tracking.hasWork();
    }

    public boolean isExportWaiting() {
        return exporting.isWaiting();
    }

    /** That of the result on the screen. Nothing while that is still the one of an earlier draft. */
    public Optional<Fidelity> shownFidelity() {
        return viewer.read(shown -> shown)
                .filter(shown -> shown.recipe().equals(renderer.cache().recipe()))
                .map(FrameViewer.Shown::fidelity);
    }

    public boolean isInputMissing() {
        return inputMissing;
    }

    public Clip clip() {
        return clip;
    }

    public VideoIndex index() {
        return clip.index();
    }

    public Document document() {
        return work.document();
    }

    public Draft draft() {
        return document().draft();
    }

    public Navigator navigator() {
        return new Navigator(document(), index(), transport, services.messages());
    }

    public Transport transport() {
        return transport;
    }

    public FrameViewer viewer() {
        return viewer;
    }

    public ResultRenderer renderer() {
        return renderer;
    }

    public Filmstrip filmstrip() {
        return filmstrip;
    }

    Work work() {
        return work;
    }

    Exporting exporting() {
        return exporting;
    }

    /** Leaves the work open, with its newest draft kept. */
    @Override
    public void close() {
        tracking.close();
        work.keep(clip);
        sound.close();
        renderer.close();
        viewer.close();
        filmstrip.close();
    }
}
