package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.mask.Clock;
import org.reweave.mask.MaskSource;
import org.reweave.mask.Unblender;
import org.reweave.mask.overlay.Keyframe;
import org.reweave.mask.overlay.Matte;
import org.reweave.mask.overlay.Overlay;
import org.reweave.mask.overlay.PlacedMatte;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;

/**
 * Finds and removes the overlays of frames that come only once. A {@link StreamAnalysis} learns them on the side, and
 * each frame is only tested for what is known by then, which is quick.
 */
public final class StreamFinder implements MaskSource, Unblender {
    /** Seconds of lookahead that it can use: text is then known before its first frame is due. */
    private static final double LOOKAHEAD = 0.6;

    /** A snapshot is kept for this many seconds after the analysis has dropped it, and while it shows. */
    private static final double TIMEOUT = 0.2;

    private final SearchContext context;
    private final List<AsyncAnalysis> analyses;
    private final StreamLog log;
    private final Map<OverlaySnapshot.Id, List<OverlaySnapshot>> known = new LinkedHashMap<>();
    private final List<Showing> showing = new ArrayList<>();
    private long offered;

    /** Text and logos are analysed apart, so that a caption never waits while a logo's matte is fitted. */
    private static final class AsyncAnalysis {
        private final StreamAnalysis analysis;
        private final SideWorker worker;
        private volatile List<OverlaySnapshot> published = List.of();

        AsyncAnalysis(SearchContext context, DetectionMode pace) {
            analysis = new StreamAnalysis(context);
            worker = new SideWorker("find", pace);
        }

        /** Known artwork is sought in the very first frame, and that waits for it. */
        void offer(Frame frame, boolean first) {
            if (first && analysis.knowsArtwork()) {
                published = analysis.seekArtwork(frame);
            } else {
                worker.offer(frame, copy -> published = analysis.see(copy));
            }
        }
    }

    private record Showing(OverlaySnapshot snapshot, Keyframe key, PlacedMatte matte) {}

    /** Is told of an overlay's first frame. */
    @FunctionalInterface
    public interface Listener {
        /** The index is the overlay's place in {@link #findings}. */
        void firstSeen(int index, Overlay overlay, Frame frame);
    }

    public StreamFinder(SearchContext context, DetectionMode pace, Listener listener) {
        this.context = context;
        analyses = context.targets().apart().stream()
                .map(part -> new AsyncAnalysis(context.seeking(part), pace))
                .toList();
        log = new StreamLog(listener);
    }

    @Override
    public int lookahead() {
        return Clock.frames(LOOKAHEAD, context.format());
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        Frame frame = frames.current().frame();
        long number = frames.current().number();
        for (; offered <= number + frames.ahead(); offered++) {
            Slot slot = frames.at((int) (offered - number));
            for (AsyncAnalysis each : analyses) {
                if (!slot.isReplay()) {
                    each.offer(slot.frame(), offered == 0);
                }
                adopt(each.published);
            }
        }
        List<Showing> before = List.copyOf(showing);
        showing.clear();
        // Logos come first, so that the letters of one that is unblended are not filled as text as well.
        for (Overlay.Kind kind : List.of(Overlay.Kind.LOGO, Overlay.Kind.TEXT)) {
            known.values().removeIf(places -> places.get(0).kind() == kind && !showIn(frame, places, before));
        }
        showing.forEach(each -> each.matte.addHoleTo(hole));
    }

    /** Returns whether the overlay is worth keeping. */
    private boolean showIn(Frame frame, List<OverlaySnapshot> places, List<Showing> before) {
        int shown = showing.size();
        places.forEach(snapshot -> snapshot.in(frame).ifPresent(key -> show(snapshot, key, before, frame)));
        return showing.size() > shown
                || frame.seconds() <= places.get(0).motion().seconds() + TIMEOUT;
    }

    private void adopt(List<OverlaySnapshot> snapshots) {
        known.putAll(snapshots.stream()
                .collect(Collectors.groupingBy(OverlaySnapshot::identity, LinkedHashMap::new, Collectors.toList())));
    }

    private void show(OverlaySnapshot snapshot, Keyframe key, List<Showing> before, Frame frame) {
        Matte matte = snapshot.placed().matte();
        Rect place = key.place(matte.bounds());
        boolean unblendedAlready = showing.stream()
                .anyMatch(other -> other.matte.unblends()
                        && other.snapshot.kind() == Overlay.Kind.LOGO
                        && other.matte.isCompact()
                        && place.shareIn(other.key.place(
                                        other.snapshot.placed().matte().bounds()))
                                > 0.5);
        if (unblendedAlready && (matte.hole().isEmpty() || snapshot.kind() == Overlay.Kind.TEXT)) {
            return;
        }
        PlacedMatte placed = before.stream()
                .filter(old -> old.snapshot.placed().matte().equals(matte) && old.matte.isAt(key))
                .map(Showing::matte)
                .findAny()
                .orElseGet(() -> new PlacedMatte(matte, key, context.format()));
        showing.add(new Showing(snapshot, key, placed));
        log.add(snapshot, key, frame);
    }

    @Override
    public boolean unblend(Frame frame) {
        showing.forEach(each -> each.matte.unblend(frame, (float) each.key.opacity()));
        return !showing.isEmpty();
    }

    @Override
    public void endOfStream() {
        if (log.isIncomplete()) {
            context.warnings()
                    .warn("the stream had more overlays than a report holds, so its later ones are not listed");
        }
        for (AsyncAnalysis each : analyses) {
            each.worker.drain();
            each.analysis.missing().forEach(context.warnings()::warn);
        }
    }

    /** What was removed, each with its last matte. It is asked once the stage has ended. */
    public Findings findings() {
        return new Findings(log.overlays(), List.of());
    }

    @Override
    public void close() {
        for (AsyncAnalysis each : analyses) {
            each.worker.close();
            each.analysis.close();
        }
    }
}
