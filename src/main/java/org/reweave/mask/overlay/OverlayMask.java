package org.reweave.mask.overlay;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;
import org.reweave.mask.MaskSource;
import org.reweave.mask.Unblender;
import org.reweave.pipeline.FrameWindow;

/** Removes overlays whose places and times are known. A matte is unpacked only while it shows. */
public final class OverlayMask implements MaskSource, Unblender {
    private final VideoFormat format;
    private final List<Showing> all;
    private final List<Showing> showing = new ArrayList<>();

    public OverlayMask(List<Overlay> overlays, VideoFormat format) {
        this.format = format;
        all = overlays.stream()
                .flatMap(overlay -> overlay.appearances().stream().map(each -> new Showing(overlay.matte(), each)))
                .toList();
    }

    private final class Showing {
        private final PackedMatte packed;
        private final Appearance appearance;
        private @Nullable Matte matte;
        private @Nullable PlacedMatte placed;

        Showing(PackedMatte packed, Appearance appearance) {
            this.packed = packed;
            this.appearance = appearance;
        }

        PlacedMatte at(Keyframe key) {
            if (placed == null || !placed.isAt(key)) {
                Matte unpacked = matte == null ? packed.unpack() : matte;
                matte = appearance.moves() ? unpacked : null;
                placed = new PlacedMatte(unpacked, key, format);
            }
            return placed;
        }

        void release() {
            matte = null;
            placed = null;
        }
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        double seconds = frames.current().frame().seconds();
        showing.clear();
        for (Showing each : all) {
            if (each.appearance.span().contains(seconds)) {
                showing.add(each);
                each.at(each.appearance.at(seconds)).addHoleTo(hole);
            } else {
                each.release();
            }
        }
    }

    @Override
    public boolean unblend(Frame frame) {
        for (Showing each : showing) {
            Keyframe key = each.appearance.at(frame.seconds());
            each.at(key).unblend(frame, (float) key.opacity());
        }
        return !showing.isEmpty();
    }
}
