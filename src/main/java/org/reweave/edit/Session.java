package org.reweave.edit;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.reweave.edit.document.Document;
import org.reweave.edit.document.Draft;
import org.reweave.edit.document.FrameSpan;
import org.reweave.edit.document.KeyFrames;
import org.reweave.edit.document.Strokes;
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
        tracking = new TrackingQueue(document(), index(), settings.threads(), services.tasks(), messages::tell);
    }

    void update() {
        if (System.nanoTime() - watchedNanos > WATCH_INTERVAL.toNanos()) {
            watchInput();
        }
        if (inputMissing) {
            tracking.close();
        } else {
            tracking.update();
        }
        if (inputMissing || !tracking.hasWork()) {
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

    private void watchInput() {
        watchedNanos = System.nanoTime();
        boolean missing = clip.isMissing();
        if (missing && !inputMissing) {
            services.messages().warn(clip.file() + " has been moved or deleted; locate it to go on");
        }
        inputMissing = missing;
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
            return changed.equals(frames) ? item : item.withSpan(changed.inSeconds(index()));
        });
    }

    /** Makes the selected box the part of a rectangle that lies in the picture, if any does. */
    public void moveBox(Rect place) {
        Rect inside = place.intersect(index().format().bounds());
        editSelected(item -> item.content() instanceof Item.Box box && !inside.isEmpty() && !inside.equals(box.rect())
                ? item.withContent(new Item.Box(inside, box.tracked(), OptionalDouble.of(transport.seconds())))
                : item);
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
        return !exporting.isBusy() && draft().items().stream().anyMatch(Item::enabled);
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
            services.messages().tell(exporting.isBusy() ? "an export is under way" : "mark what is to go first");
        }
    }

    /** The project's name, or else the clip's. */
    public String title() {
        return String.valueOf(work.projectFile().orElse(clip.file()).getFileName());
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
